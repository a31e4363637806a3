// Limbs to points. Digit j of each quarter of a number goes into point j, so the four quarters are split side by side.
import { Fused, Lanes } from "./complex";
import { COPIES, digitBits, POINT, quarterBytes, ROUNDER, scratch } from "./plan";

/** The most points in one call of a loop: an engine optimises a function between calls, not during one. */
const STRIP: u32 = 256;
/** A strip of one quarter, at up to 22 bits a digit, with room for the words that overlap its ends. */
const WINDOW: usize = 3 * STRIP + 64;
const ZEROS: usize = memory.data(<i32>WINDOW, 16);

let source: usize = 0;
let sourceBytes: usize = 0;
let sourceSign: i32 = 0;
let squares: f64 = 0;

/** Chooses the number that `splitPoints` reads. It is extended by the limb `sign`. */
export function startSplit(number: usize, limbs: u32, sign: i32): void {
  source = number;
  sourceBytes = limbs << 2;
  sourceSign = sign;
  squares = 0;
}

/** The Euclidean norm of the digits split since `startSplit`. */
export function splitNorm(): f64 {
  return Math.sqrt(squares);
}

/** Where the source's bytes from `offset` − 1 on can be read, for a strip of `bytes`. Only its two ends are copied. */
function windowAt(offset: usize, bytes: usize, quarter: u32): usize {
  if (offset > sourceBytes) return ZEROS;
  if (offset && offset + bytes + 8 <= sourceBytes) return source + offset - 1;
  const copy = scratch + COPIES + quarter * WINDOW;
  const kept = min(sourceBytes - offset, bytes + 8);
  store<u8>(copy, offset ? load<u8>(source + offset - 1) : 0);
  for (let at: usize = 0; at < kept; at += 16) v128.store(copy + at, v128.load(source + offset + at), 1);
  for (let at = kept; at < bytes + 8; at += 16) v128.store(copy + at, i32x4.splat(sourceSign), 1);
  return copy;
}

/** For each even place in a byte where a pair of digits may start: a mask, a pattern to flip, and an addend. */
const PHASES: usize = memory.data(4 * 64, 16);

/** Shifts by a variable count are slow, so digits are cut out by masks, within the mantissa of a double. */
export function prepareSplit(): void {
  for (let entry: u32 = 0; entry < 8; entry++) {
    const at = PHASES + (entry >>> 1) * 64 + (entry & 1) * 8;
    // The digit's lowest bit is this bit of the word, and gets the weight 1.
    const place = <u64>((entry & 6) + 2 + (entry & 1) * digitBits);
    const top = (<u64>1) << (place + digitBits - 1);
    const exponent = (<u64>(1023 + 52) - place) << 52;
    const quarter = (<u64>1) << (place - 2);
    store<u64>(at, 2 * top - 2 * quarter);
    store<u64>(at, exponent | top | quarter, 16);
    store<f64>(at, ROUNDER - reinterpret<f64>(exponent | top), 32);
  }
}

class Digits {
  /**
   * Two digits in a row. A digit is its own bits, read as signed, plus the bit below them, which balances it with no
   * carry chain. That is a rounding, and an added quarter keeps it from being a tie.
   */
  @inline static read(at: usize, mask: v128, flip: v128, addend: v128, rounder: v128): v128 {
    return f64x2.sub(f64x2.add(v128.xor(v128.and(v128.load64_splat(at), mask), flip), addend), rounder);
  }
}

/** A window starts a byte before its first digit, and `position` is two bits short of that digit. */
const FIRST_POSITION: u32 = 6;

/** The quarters hold the digits a, b, c and d. The two lanes are (a + ic) ± √i·(b + id). */
function splitStrip(point: usize, end: usize, a: usize, b: usize, c: usize, d: usize): void {
  const step = 2 * digitBits;
  const half = f64x2.splat(Math.SQRT1_2);
  const rounder = f64x2.splat(ROUNDER);
  let sum = f64x2.splat(0);
  let position = FIRST_POSITION;
  do {
    const at = position >>> 3;
    const phase = (position & 6) << 5;
    const mask = v128.load(phase, PHASES);
    const flip = v128.load(phase, PHASES + 16);
    const addend = v128.load(phase, PHASES + 32);
    const first = Digits.read(a + at, mask, flip, addend, rounder);
    const second = Digits.read(b + at, mask, flip, addend, rounder);
    const third = Digits.read(c + at, mask, flip, addend, rounder);
    const fourth = Digits.read(d + at, mask, flip, addend, rounder);
    const re = f64x2.mul(f64x2.sub(second, fourth), half);
    const im = f64x2.mul(f64x2.add(second, fourth), half);
    Lanes.store(point, f64x2.add(first, re), f64x2.sub(first, re));
    Lanes.store(point + 16, f64x2.add(third, im), f64x2.sub(third, im));
    const lowerSquares = Fused.add(f64x2.mul(first, first), second, second);
    sum = f64x2.add(sum, Fused.add(Fused.add(lowerSquares, third, third), fourth, fourth));
    position += step;
    point += 2 * POINT;
  } while (point < end);
  squares += f64x2.extract_lane(sum, 0) + f64x2.extract_lane(sum, 1);
}

/** The same where c and d are zero, as in a product of equal lengths. */
function splitLowerStrip(point: usize, end: usize, a: usize, b: usize): void {
  const step = 2 * digitBits;
  const half = f64x2.splat(Math.SQRT1_2);
  const rounder = f64x2.splat(ROUNDER);
  const zero = f64x2.splat(0);
  let sum = zero;
  let position = FIRST_POSITION;
  do {
    const at = position >>> 3;
    const phase = (position & 6) << 5;
    const mask = v128.load(phase, PHASES);
    const flip = v128.load(phase, PHASES + 16);
    const addend = v128.load(phase, PHASES + 32);
    const first = Digits.read(a + at, mask, flip, addend, rounder);
    const second = Digits.read(b + at, mask, flip, addend, rounder);
    const scaled = f64x2.mul(second, half);
    Lanes.store(point, f64x2.add(first, scaled), f64x2.sub(first, scaled));
    Lanes.store(point + 16, scaled, f64x2.sub(zero, scaled));
    sum = f64x2.add(sum, Fused.add(f64x2.mul(first, first), second, second));
    position += step;
    point += 2 * POINT;
  } while (point < end);
  squares += f64x2.extract_lane(sum, 0) + f64x2.extract_lane(sum, 1);
}

/** Fills the points `from` to `to` − 1, which are multiples of 8. */
export function splitPoints(spectrum: usize, from: u32, to: u32): void {
  const quarter = quarterBytes();
  for (; from < to; from += STRIP) {
    const count = min(STRIP, to - from);
    const offset = (from >>> 3) * digitBits;
    const bytes = (count >>> 3) * digitBits;
    const first = spectrum + from * POINT;
    const a = windowAt(offset, bytes, 0);
    const b = windowAt(offset + quarter, bytes, 1);
    const c = windowAt(offset + 2 * quarter, bytes, 2);
    if (c == ZEROS) splitLowerStrip(first, first + count * POINT, a, b);
    else splitStrip(first, first + count * POINT, a, b, c, windowAt(offset + 3 * quarter, bytes, 3));
  }
}
