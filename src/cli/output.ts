// Writes an answer to standard output or to a file, piece by piece.
import * as fs from "node:fs";
import { basename, dirname, join } from "node:path";
import { InputError } from "../api/errors.js";
import { entryPieces, isLazyList, type Piece } from "../api/formats.js";

/** Text, whole or in pieces. */
export type Output = string | Iterable<Piece>;

const STANDARD_OUTPUT = 1;
/** Short pieces are gathered to this length, and a long one is cut to it. */
const CHUNK_LENGTH = 1 << 16;
/** Of the file's name, in that of its partial copy, which must not pass the system's limit. */
const NAME_LENGTH = 100;
const ENDING_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Exact numbers need no escapes. */
function spellInJson(number: string, _label: string, isFirst: boolean): string {
  return isFirst ? `"${number}"` : `,"${number}"`;
}

function* jsonItemPieces(items: Iterable<unknown>): Generator<Piece> {
  let separator = "";
  for (const item of items) {
    yield separator;
    yield* jsonPieces(item ?? null);
    separator = ",";
  }
}

function* jsonListPieces(items: Iterable<unknown>): Generator<Piece> {
  yield "[";
  yield* isLazyList(items) ? entryPieces(items, { spell: spellInJson }) : jsonItemPieces(items);
  yield "]";
}

/** JSON in pieces, since a long answer may not fit one string. Whatever can be iterated is a list. */
export function* jsonPieces(value: unknown): Generator<Piece> {
  if (typeof value !== "object" || value === null) return yield JSON.stringify(value);
  if (Symbol.iterator in value) return yield* jsonListPieces(value as Iterable<unknown>);
  let separator = "";
  yield "{";
  for (const [key, item] of Object.entries(value)) {
    if (item === undefined) continue;
    const label = `${separator}${JSON.stringify(key)}:`;
    if (typeof item !== "object" || item === null) yield label + JSON.stringify(item);
    else {
      yield label;
      yield* jsonPieces(item);
    }
    separator = ",";
  }
  yield "}";
}

/** The output and a closing line end, in chunks that are quick to write. Each is overwritten by the next. */
function* chunksOf(output: Output): Generator<Uint8Array> {
  const encoder = new TextEncoder();
  const buffer = new Uint8Array(2 * CHUNK_LENGTH);
  function* encode(text: string): Generator<Uint8Array> {
    for (let rest = text; rest;) {
      const { read, written } = encoder.encodeInto(rest, buffer);
      yield buffer.subarray(0, written);
      rest = rest.slice(read);
    }
  }
  let pending = "";
  for (const piece of typeof output === "string" ? [output] : output) {
    const isShort = typeof piece === "string" && piece.length < CHUNK_LENGTH;
    if (isShort) pending += piece;
    if (isShort && pending.length < CHUNK_LENGTH) continue;
    yield* encode(pending);
    pending = "";
    if (typeof piece !== "string") yield piece;
    else if (!isShort) yield* encode(piece);
  }
  yield* encode(`${pending}\n`);
}

function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException).code;
}

function writeAll(descriptor: number, bytes: Uint8Array): void {
  for (let done = 0; done < bytes.length;) {
    try {
      done += fs.writeSync(descriptor, bytes, done);
    } catch (error) {
      // A full pipe that does not block; wait a millisecond for its reader.
      if (codeOf(error) !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

function writeInPlace(descriptor: number, output: Output): void {
  for (const chunk of chunksOf(output)) writeAll(descriptor, chunk);
}

/** An error of the system as a message for the user. Any other passes through. */
function cannotWrite(path: string, error: unknown): unknown {
  if (!codeOf(error)) return error;
  // Node words it as "ENOSPC: no space left on device, write".
  const reason = (error as Error).message.replace(/^\w+: |, \w+( '.*)?$/g, "");
  return new InputError(`cannot write ${path}: ${reason}`);
}

/** Fails now, before any work, if the file could not be written. */
export function requireWritable(path: string): void {
  try {
    const existing = fs.statSync(path, { throwIfNoEntry: false });
    if (!path || existing?.isDirectory() || /[/\\]$/.test(path))
      throw new InputError(`cannot write "${path}": it is not a file name`);
    if (existing) fs.accessSync(path, fs.constants.W_OK);
    const folder = dirname(existing?.isFile() ? fs.realpathSync(path) : path);
    if (!existing || existing.isFile()) fs.accessSync(folder, fs.constants.W_OK);
  } catch (error) {
    throw cannotWrite(path, error);
  }
}

/** Until the returned function is called, a signal that ends the process first removes this file. */
function removeOnSignal(path: string): () => void {
  const stopListening = (): void => ENDING_SIGNALS.forEach((signal) => process.off(signal, onSignal));
  const onSignal = (signal: NodeJS.Signals): void => {
    fs.rmSync(path, { force: true });
    stopListening();
    // Ending by the signal itself tells a shell to stop its loop too.
    process.kill(process.pid, signal);
  };
  for (const signal of ENDING_SIGNALS) process.on(signal, onSignal);
  return stopListening;
}

/** A handler of signals runs only between turns of the event loop. */
function letSignalsIn(): Promise<void> {
  return new Promise((resolve) => setImmediate(resolve));
}

/** Writes under another name and then renames, so that the final name never holds part of an answer. */
async function replaceFile(target: string, mode: number | undefined, output: Output): Promise<void> {
  const partial = join(dirname(target), `.${basename(target).slice(0, NAME_LENGTH)}.${process.pid}.partial`);
  const chunks = chunksOf(output);
  // The first chunk may take long to compute. Until it is there, nothing needs removing and a signal acts at once.
  let next = chunks.next();
  const stopListening = removeOnSignal(partial);
  try {
    const descriptor = fs.openSync(partial, "wx", mode);
    for (; !next.done; next = chunks.next()) {
      writeAll(descriptor, next.value);
      await letSignalsIn();
    }
    await new Promise<void>((resolve, reject) => fs.fsync(descriptor, (error) => (error ? reject(error) : resolve())));
    fs.closeSync(descriptor);
    fs.renameSync(partial, target);
  } finally {
    fs.rmSync(partial, { force: true });
    stopListening();
  }
}

/** Whether standard output goes to a file, so that nothing of it can reach the terminal. */
export function printsToFile(): boolean {
  return fs.fstatSync(STANDARD_OUTPUT).isFile();
}

/** Writes to standard output, with a closing line end. It returns quietly if the reader stops, as `head` does. */
export function print(output: Output): void {
  try {
    // Windows consoles decode UTF-8 only through the stream.
    if (process.platform !== "win32" || !process.stdout.isTTY) return writeInPlace(STANDARD_OUTPUT, output);
    const decoder = new TextDecoder();
    for (const chunk of chunksOf(output)) process.stdout.write(decoder.decode(chunk, { stream: true }));
  } catch (error) {
    if (codeOf(error) !== "EPIPE") throw cannotWrite("the output", error);
  }
}

/** The same for a file, which appears only when it is complete. */
export async function writeFile(path: string, output: Output): Promise<void> {
  try {
    const existing = fs.statSync(path, { throwIfNoEntry: false });
    // A device or a pipe must be written in place, and a link must stay a link.
    if (existing && !existing.isFile()) writeInPlace(fs.openSync(path, "w"), output);
    else await replaceFile(existing ? fs.realpathSync(path) : path, existing?.mode, output);
  } catch (error) {
    if (codeOf(error) !== "EPIPE") throw cannotWrite(path, error);
  }
}
