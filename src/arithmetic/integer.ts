// Integers of any size. Small ones are BigInts; large ones stay in limbs, clear of the engines' caps on BigInt.
import {
  addLimbs,
  addShiftedLimbs,
  bitField,
  flipAll,
  limbBits,
  type Limbs,
  shiftLimbs,
  trailingZeros,
  trim,
} from "../engine/limbs.js";
import { multiplyHighLimbs, multiplyLimbs } from "../engine/products.js";
import { bigIntCodec } from "../engine/serialised.js";
import { hexToLimbs, limbsToHex } from "../engine/text.js";
import { binaryPower } from "./power.js";

/** Zero is always `0n` and one is always `1n`; a value of a few thousand bits may be in either form. */
export type Integer = bigint | Limbs;

/** BigInt multiplies operands below this itself. Above it the kernel wins, even after converting. */
export const NATIVE_BITS = 6144;
const NATIVE_LIMIT = /* @__PURE__ */ (() => 1n << BigInt(NATIVE_BITS))();
const NATIVE_FLOOR = /* @__PURE__ */ (() => -NATIVE_LIMIT)();
/** Well below `NATIVE_BITS`, so that values near a threshold do not keep changing form. */
const NATIVE_LIMBS = 64;
/** Past this the kernel turns limbs into hexadecimal digits and back. */
const KERNEL_TEXT_LIMBS = 32;
/** In this range Node's serialiser is used instead. Past it BigInt's cap is near, and the text gives the clearer error. */
const SERIALISED_LIMBS = 1024;
const MAX_SERIALISED_LIMBS = 2 ** 24;

const double = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));
let serialisedFloor: bigint | undefined;
let hexPairs: string[] | undefined;

const TABLED_LIMIT = 2048;
let tabled: (bigint | undefined)[] | undefined;

/** BigInt(value). That is a slow call, so the small values, such as the counts of shifts, are kept. */
export function smallBigInt(value: number): bigint {
  if (!(value >= 0 && value < TABLED_LIMIT)) return BigInt(value);
  return ((tabled ??= new Array<bigint | undefined>(TABLED_LIMIT))[value] ??= BigInt(value));
}

function isNative(value: Integer): value is bigint {
  return typeof value === "bigint" && value < NATIVE_LIMIT && value > NATIVE_FLOOR;
}

export function toLimbs(value: Integer): Limbs {
  if (typeof value !== "bigint") return value;
  if (value < 0x80000000n && value >= -0x80000000n) return Int32Array.of(Number(value));
  const flip = value < 0n ? -1 : 0;
  const flipped = flip ? ~value : value;
  const codec = flipped >= (serialisedFloor ??= 1n << BigInt(32 * SERIALISED_LIMBS)) && bigIntCodec();
  if (codec) return trim(flipAll(codec.toLimbs(flipped), flip));
  const hex = flipped.toString(16);
  if (hex.length > 8 * KERNEL_TEXT_LIMBS) return trim(hexToLimbs(hex, flip));
  const limbs = new Int32Array((hex.length >> 3) + 1);
  for (let index = 0, end = hex.length; index < limbs.length; index++, end -= 8) {
    let limb = 0;
    for (let at = Math.max(0, end - 8); at < end; at++) {
      const code = hex.charCodeAt(at);
      limb = (limb << 4) | ((code & 15) + 9 * (code >> 6));
    }
    limbs[index] = limb ^ flip;
  }
  return trim(limbs);
}

function wordsToBigInt(words: Int32Array, start: number, count: number): bigint {
  if (count <= 12) {
    let at = start + count - 1;
    let value = count % 2 ? BigInt(words[at--]) : BigInt(words[at] >> 31);
    for (; at > start; at -= 2) {
      double.setInt32(0, words[at]);
      double.setInt32(4, words[at - 1]);
      value = (value << 64n) | double.getBigUint64(0);
    }
    return value;
  }
  if (count > KERNEL_TEXT_LIMBS) {
    const flip = words[start + count - 1] < 0 ? -1 : 0;
    const limbs = words.subarray(start, start + count);
    const codec = count > SERIALISED_LIMBS && count < MAX_SERIALISED_LIMBS && bigIntCodec();
    const flipped = codec ? codec.fromLimbs(flipAll(limbs, flip)) : BigInt(`0x${limbsToHex(limbs, flip)}`);
    return flip ? ~flipped : flipped;
  }
  const pairs = (hexPairs ??= Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, "0")));
  let hex = "0x";
  for (let at = start + count - 1; at >= start; at--) {
    const limb = words[at];
    hex += pairs[limb >>> 24] + pairs[(limb >>> 16) & 255] + pairs[(limb >>> 8) & 255] + pairs[limb & 255];
  }
  return BigInt.asIntN(32 * count, BigInt(hex));
}

/** The integer in `count` limbs from `start`, which it may go on sharing. */
export function fromLimbs(words: Int32Array, start = 0, count = words.length): Integer {
  const needed = Math.ceil(limbBits(words, start, count) / 32);
  return needed <= NATIVE_LIMBS ? wordsToBigInt(words, start, needed) : trim(words, start, needed);
}

/** For values known to be of modest size, such as parameters. */
export function toBigInt(value: Integer): bigint {
  return typeof value === "bigint" ? value : wordsToBigInt(value, 0, value.length);
}

export function sign(value: Integer): number {
  if (typeof value !== "bigint") return value[value.length - 1] < 0 ? -1 : 1;
  return value > 0n ? 1 : value < 0n ? -1 : 0;
}

export function add(a: Integer, b: Integer): Integer {
  if (typeof a === "bigint" && typeof b === "bigint") return a + b;
  if (a === 0n || b === 0n) return a === 0n ? b : a;
  return fromLimbs(addLimbs(toLimbs(a), toLimbs(b), 0));
}

export function subtract(a: Integer, b: Integer): Integer {
  if (typeof a === "bigint" && typeof b === "bigint") return a - b;
  return fromLimbs(addLimbs(toLimbs(a), toLimbs(b), -1));
}

export function negate(value: Integer): Integer {
  return subtract(0n, value);
}

export function abs(value: Integer): Integer {
  return sign(value) < 0 ? negate(value) : value;
}

export function compare(a: Integer, b: Integer): number {
  return sign(subtract(a, b));
}

export function multiply(a: Integer, b: Integer): Integer {
  if (isNative(a) && isNative(b)) return a * b;
  if (a === 1n || b === 1n) return a === 1n ? b : a;
  const limbs = toLimbs(a);
  return fromLimbs(multiplyLimbs(limbs, a === b ? limbs : toLimbs(b)));
}

/** a·b/2^(32·limbs) to within 2, for long operands. */
export function multiplyHigh(a: Integer, b: Integer, limbs: number): Integer {
  const first = toLimbs(a);
  return fromLimbs(multiplyHighLimbs(first, a === b ? first : toLimbs(b), limbs));
}

export function power(base: Integer, exponent: number): Integer {
  return binaryPower(base, exponent, { one: () => 1n, mul: multiply });
}

/** ⌊√value⌋, for a value that is not negative. One Newton step from the root of the upper half lands within 1 above it. */
export function nativeSqrt(value: bigint, bits = size(value)): bigint {
  let root: bigint;
  if (bits <= 100) root = BigInt(Math.floor(Math.sqrt(Number(value))) + 1);
  else {
    const dropped = (bits >> 2) - 2;
    root = nativeSqrt(value >> smallBigInt(2 * dropped), bits - 2 * dropped) << smallBigInt(dropped);
    root = (root + value / root) >> 1n;
  }
  while (root * root > value) root--;
  return root;
}

/** ⌊value·2^bits⌋, for a count of either sign. */
export function shift(value: Integer, bits: number): Integer {
  if (bits === 0 || value === 0n) return value;
  if (typeof value === "bigint" && (bits < 0 || (bits < NATIVE_BITS && isNative(value)))) {
    return bits > 0 ? value << smallBigInt(bits) : value >> smallBigInt(Math.min(-bits, 2 ** 30));
  }
  return fromLimbs(shiftLimbs(toLimbs(value), bits));
}

/** ⌊a·2^aBits⌋ + ⌊b·2^bBits⌋, or their difference when `flip` is −1. */
export function addShifted(a: Integer, aBits: number, b: Integer, bBits: number, flip: 0 | -1): Integer {
  const isShort = typeof a === "bigint" && typeof b === "bigint" && Math.max(aBits, bBits) < NATIVE_BITS;
  if (isShort || a === 0n || b === 0n) return (flip ? subtract : add)(shift(a, aBits), shift(b, bBits));
  // Any count past a value's length leaves just its sign, and the limbs take only counts of 32 bits.
  const [aKept, bKept] = [Math.max(aBits, -size(a) - 1), Math.max(bBits, -size(b) - 1)];
  return fromLimbs(addShiftedLimbs(toLimbs(a), aKept, toLimbs(b), bKept, flip));
}

/** value mod 2^bits, which is not negative. */
export function lowBits(value: Integer, bits: number): Integer {
  if (typeof value === "bigint" && bits <= 2 * NATIVE_BITS) return BigInt.asUintN(bits, value);
  return fromLimbs(bitField(toLimbs(value), 0, bits));
}

/** The power of 2 in a value; infinite for zero. */
export function twos(value: Integer): number {
  return trailingZeros(toLimbs(value));
}

/** The e with 2^(e−1) ≤ |value| < 2^e, for a finite double that is not tiny. */
export function exponentOf(value: number): number {
  double.setFloat64(0, value);
  return ((double.getUint16(0) >> 4) & 0x7ff) - 1022;
}

let powersOfTwo: Float64Array | undefined;

/** 2^exponent for a whole exponent. A table is several times faster than `**`. */
export function powerOfTwo(exponent: number): number {
  if (exponent < -1000 || exponent > 1000) return 2 ** exponent;
  return ((powersOfTwo ??= new Float64Array(2001))[exponent + 1000] ||= 2 ** exponent);
}

/** An n with 2^(n−2) < |value| ≤ 2^n, or 0 for zero. */
export function size(value: Integer): number {
  if (typeof value !== "bigint") return limbBits(value) - 1;
  const approximation = Number(value);
  if (Number.isFinite(approximation)) return approximation ? exponentOf(approximation) : 0;
  let dropped = 1000;
  if (!isNative(value)) return limbBits(toLimbs(value)) - 1;
  while (!Number.isFinite(Number(value >> BigInt(dropped)))) dropped += 1000;
  return dropped + exponentOf(Number(value >> BigInt(dropped)));
}

/** value·2^−bits as a double, to within 2⁻⁵⁰, where `bits` is at least the value's size. */
export function toScaledNumber(value: Integer, bits: number): number {
  if (typeof value === "bigint") {
    return bits <= 1000 ? Number(value) * powerOfTwo(-bits) : Number(value >> BigInt(bits - 64)) / 2 ** 64;
  }
  const top = value.length - 1;
  return (
    (value[top] + ((value[top - 1] >>> 0) + (value[top - 2] >>> 0) / 2 ** 32) / 2 ** 32) * powerOfTwo(32 * top - bits)
  );
}

/** log₂|value|, approximately. */
export function log2(value: Integer): number {
  const bits = size(value);
  return bits + Math.log2(Math.abs(toScaledNumber(value, bits)));
}
