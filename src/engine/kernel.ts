import { PlatformError } from "../errors.js";
import { FUSED_PATCH, KERNEL_HEX } from "../generated/kernel-bytes.js";

/** A byte offset into the kernel's memory. */
export type Address = number;
/** WebAssembly's boolean. */
type Flag = number;

/** The steps of `transformRows`, as in assembly/transform.ts. */
export const FORWARD = 1;
export const FORWARD_OTHER = 2;
export const MULTIPLY = 4;
export const INVERSE = 8;

/** The exports of assembly/index.ts, where each is described. */
export interface Kernel {
  readonly memory: { readonly buffer: ArrayBuffer; grow(pages: number): number };
  addsProducts(c: number, a: number, b: number): Flag;
  textBuffer(): Address;
  limbBuffer(): Address;
  hexToLimbs(pairs: number, flip: number): void;
  limbsToHex(pairs: number, flip: number): void;
  fractionToText(count: number, digits: number): void;
  staticBytes(): number;
  coarseRoots(): Address;
  fillTwiddles(level: number): void;
  configureTransform(digitBits: number, leaf: number, depth: number): void;
  transformProduct(
    out: Address,
    a: Address,
    aLimbs: number,
    b: Address,
    bLimbs: number,
    piece: number,
    spectrum: Address,
    other: Address,
    spare: Address,
  ): number;
  choosePart(index: number, count: number, scratch: Address): void;
  chooseWhole(): void;
  splitPiece(spectrum: Address, number: Address, limbs: number, from: number, piece: number): number;
  rowCount(): number;
  transformRows(spectrum: Address, other: Address, steps: number): void;
  carryPart(out: Address, spectrum: Address): void;
  addCarries(out: Address): void;
  forwardTransform(spectrum: Address, number: Address, limbs: number, from: number, piece: number): number;
  inverseTransform(out: Address, spectrum: Address, from: number, piece: number, spare: Address): void;
  sumSpectra(out: Address, pairs: Address, count: number): void;
  addLimbs(at: Address, end: Address, number: Address, limbs: number): void;
  moveLimbs(to: Address, from: Address, limbs: number): void;
  schoolbookProduct(out: Address, a: Address, aLimbs: number, b: Address, bLimbs: number, scratch: Address): void;
  limbProduct(out: Address, limb: number, b: Address, bLimbs: number): void;
  packRows(out: Address, slot: number, rows: Address, width: number, count: number, step: number): void;
  unpackRows(rows: Address, packed: Address, slot: number, first: number, count: number, step: number): void;
  sumOrDifference(out: Address, a: Address, b: Address, limbs: number, flip: number, shift: Flag): void;
  scaleRows(out: Address, rows: Address, width: number, count: number, factor: number, step: number): void;
  splitPlane(spectrum: Address, digit: number, rows: Address, rowBytes: number, count: number): number;
  drainPlane(out: Address, spectrum: Address, from: number, to: number): void;
  multiplyPlanes(planes: Address, from: number, to: number): void;
  rowsToResidues(system: Address, out: Address, stride: number, rows: Address, width: number, tiles: number): void;
  residuesToRows(system: Address, rows: Address, residues: Address, stride: number, tiles: number): void;
  splitResidues(spectrum: Address, residues: Address, count: number): void;
  multiplyResidues(out: Address, first: number, last: number, a: Address, b: Address, prime: Address): void;
  sparsePlane(plane: Address, first: number, pass: Address, divide: Flag): number;
  planesToRows(
    rows: Address,
    width: number,
    first: Address,
    stride: number,
    planes: number,
    bits: number,
    count: number,
  ): void;
  decimalSum(out: Address, length: number, terms: Address, termsEnd: Address): number;
  decimalTwos(digits: Address, length: number): number;
  decimalDivide(digits: Address, length: number, divisor: bigint): number;
  decimalText(out: Address, digits: Address, length: number, words: Address): Address;
  fillBinaryPowers(powers: Address): void;
  rowsToText(out: Address, rows: Address, width: number, count: number, workspace: Address): Address;
  fillTemplates(out: Address, line: Address, end: Address, templates: Address, stride: number, label: number): Address;
  loadRegister(register: Address, column: number, columns: number, number: Address, limbs: number): void;
  storeRegister(out: Address, register: Address, columns: number): number;
  advanceMatrix(machine: Address, from: number, to: number): number;
  clearMachine(machine: Address): void;
  advanceRounding(machine: Address, from: number, to: number, order: number, scale: number, period: number): number;
  advanceExactly(
    machine: Address,
    from: number,
    to: number,
    order: number,
    scale: number,
    power: number,
    out: Address,
    outEnd: Address,
  ): number;
}

let compiled: WebAssembly.Module | undefined;
let isFused = false;

/** The module is shipped in hexadecimal, which a server compresses to a sixth less than base 64. */
function decode(hex: string): Uint8Array<ArrayBuffer> {
  // Where it exists, this is milliseconds quicker at start-up.
  if (globalThis.Buffer) return globalThis.Buffer.from(hex, "hex");
  const bytes = new Uint8Array(hex.length / 2);
  for (let index = 0; index < bytes.length; index++) bytes[index] = parseInt(hex.slice(2 * index, 2 * index + 2), 16);
  return bytes;
}

/** The fused build is shipped as its differences from the plain one. scripts/build-kernel.js has the format. */
function fusedBytes(): Uint8Array<ArrayBuffer> {
  const { length, pieces, added } = FUSED_PATCH;
  const sources = [decode(KERNEL_HEX), decode(added)];
  const bytes = new Uint8Array(length);
  for (let index = 0, at = 0; index < pieces.length; index += 2) {
    const start = pieces[index];
    const size = pieces[index + 1];
    bytes.set(sources[(index >> 1) % 2].subarray(start, start + size), at);
    at += size;
  }
  return bytes;
}

function instanceOf(module: WebAssembly.Module): Kernel {
  return new WebAssembly.Instance(module).exports as unknown as Kernel;
}

/** The build with fused multiply-adds, where the engine has relaxed SIMD. */
function compileFused(): WebAssembly.Module | undefined {
  try {
    const module = new WebAssembly.Module(fusedBytes());
    return instanceOf(module).addsProducts(2, 3, 5) ? module : undefined;
  } catch {
    // If the cause is not relaxed SIMD, the plain build meets it too, and explains it.
    return undefined;
  }
}

/** The magic number and the version, which make the least of modules. */
export const HEADER_BYTES = 8;

/** A content security policy lets any module be validated, and none be compiled. A limit on size lets a small one pass. */
function whatIsMissing(bytes: Uint8Array<ArrayBuffer>): string {
  if (!WebAssembly.validate(bytes))
    return "WebAssembly with 128-bit SIMD, which this JavaScript engine or processor lacks";
  try {
    new WebAssembly.Module(bytes.subarray(0, HEADER_BYTES));
  } catch {
    return "permission to compile WebAssembly: add 'wasm-unsafe-eval' to script-src in the content security policy";
  }
  return "to compile its WebAssembly synchronously, which this browser refuses here: call it in a worker, or use a newer browser";
}

function compile(): WebAssembly.Module {
  if (typeof WebAssembly !== "object") {
    throw new PlatformError("ramanujan-sato needs WebAssembly, which this JavaScript engine lacks or has turned off");
  }
  const bytes = decode(KERNEL_HEX);
  try {
    return new WebAssembly.Module(bytes);
  } catch (cause) {
    throw new PlatformError(`ramanujan-sato needs ${whatIsMissing(bytes)}`, { cause });
  }
}

function bestModule(): WebAssembly.Module {
  if (compiled) return compiled;
  const fused = compileFused();
  isFused = fused !== undefined;
  return (compiled = fused ?? compile());
}

/** The build that runs here. */
export function kernelBytes(): Uint8Array {
  bestModule();
  return isFused ? fusedBytes() : decode(KERNEL_HEX);
}

export function instantiateKernel(): Kernel {
  return instanceOf(bestModule());
}
