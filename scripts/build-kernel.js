import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";

async function compile(target, file) {
  const streams = { stdout: process.stderr, stderr: process.stderr };
  const { error } = await asc.main(["--config", "asconfig.json", "--target", target, "--outFile", file], streams);
  if (error) throw error;
  return readFileSync(file);
}

/** A shorter run of bytes costs less to repeat than to point at. */
const LEAST_COPY = 12;

/** The longest run of `source` that `target` has at a place, if it is long enough. */
function longestCopy(source, target, at) {
  const seed = target.subarray(at, at + LEAST_COPY);
  let best;
  if (seed.length < LEAST_COPY) return best;
  for (let start = source.indexOf(seed); start >= 0; start = source.indexOf(seed, start + 1)) {
    let size = LEAST_COPY;
    while (at + size < target.length && source[start + size] === target[at + size]) size++;
    if (!best || size > best.size) best = { start, size };
  }
  return best;
}

/** `pieces` has the start and the size of runs, taken from `source` and from `added` in turn, that make up `target`. */
function patchFrom(source, target) {
  const pieces = [];
  const added = [];
  for (let at = 0; at < target.length;) {
    const { start, size } = longestCopy(source, target, at) ?? { start: 0, size: 0 };
    const first = added.length;
    for (at += size; at < target.length && !longestCopy(source, target, at); at++) added.push(target[at]);
    pieces.push(start, size, first, added.length - first);
  }
  return { length: target.length, pieces, added: Buffer.from(added).toString("hex") };
}

/** Compiles assembly/, with and without fused multiply-adds, and embeds the modules' bytes in a source file. */
export async function buildKernel() {
  const plain = await compile("plain", "build/kernel.wasm");
  const fused = await compile("fused", "build/kernel-fused.wasm");
  mkdirSync("src/generated", { recursive: true });
  writeFileSync(
    "src/generated/kernel-bytes.ts",
    `export const KERNEL_HEX: string = "${plain.toString("hex")}";\n` +
      `export const FUSED_PATCH = ${JSON.stringify(patchFrom(plain, fused))};\n`,
  );
}
