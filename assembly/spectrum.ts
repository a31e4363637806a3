// Limbs to points and back. Digit j of each quarter of a number goes into point j, so the four quarters are split
// and carried side by side. A number passes through a stage: `stageLimbs()` limbs, after eight zero bytes.
import { addWord } from "./limbs";
import { depth, digitBits, POINT, points } from "./plan";

/** Adding this rounds a double to an integer, which is then the low bits of the sum. */
const ROUNDER: f64 = 6755399441055744.0;
/** Points per call: an engine optimises a function between calls, not during one. */
const STRIP: u32 = 4096;
const CARRIES: usize = memory.data(32, 16);

function quarterBytes(): usize {
  return (points >>> 3) * digitBits;
}

export function stageLimbs(): u32 {
  return <u32>quarterBytes() + 4;
}

class Digits {
  /** A digit is its own bits, read as signed, plus the bit below them. That balances it with no carry chain. */
  @inline static balance(words: v128, bits: u32, position: u32): v128 {
    const wider = i32x4.shr_s(i32x4.shl(words, 31 - bits - (position & 7)), 31 - bits);
    return i32x4.sub(wider, i32x4.shr_s(wider, 1));
  }
}

function splitStrip(spectrum: usize, stage: usize, count: u32): f64 {
  const quarter = quarterBytes();
  const bits = digitBits;
  let squares = f64x2.splat(0);
  let position: u32 = 7;
  for (let point = spectrum, end = spectrum + count * POINT; point < end; point += POINT, position += bits) {
    const at = stage - 1 + (position >>> 3);
    let words = v128.load32_zero(at);
    words = v128.load32_lane(at + 2 * quarter, words, 1);
    words = v128.load32_lane(at + quarter, words, 2);
    words = v128.load32_lane(at + 3 * quarter, words, 3);
    words = Digits.balance(words, bits, position);
    const u = f64x2.convert_low_i32x4_s(words);
    const v = f64x2.convert_low_i32x4_s(i64x2.shuffle(words, words, 1, 0));
    squares = f64x2.add(squares, f64x2.add(f64x2.mul(u, u), f64x2.mul(v, v)));
    // The two lanes are u ± √i·v.
    const turned = f64x2.add(v, v128.xor(i64x2.shuffle(v, v, 1, 0), f64x2(-0.0, 0.0)));
    const scaled = f64x2.mul(turned, f64x2.splat(Math.SQRT1_2));
    const sum = f64x2.add(u, scaled);
    const gap = f64x2.sub(u, scaled);
    v128.store(point, i64x2.shuffle(sum, gap, 0, 2));
    v128.store(point, i64x2.shuffle(sum, gap, 1, 3), 16);
  }
  return f64x2.extract_lane(squares, 0) + f64x2.extract_lane(squares, 1);
}

/** The same where the upper two quarters have no digits, as in a product of equal lengths. */
function splitLowerStrip(spectrum: usize, stage: usize, count: u32): f64 {
  const quarter = quarterBytes();
  const bits = digitBits;
  let squares = f64x2.splat(0);
  let position: u32 = 7;
  for (let point = spectrum, end = spectrum + count * POINT; point < end; point += POINT, position += bits) {
    const at = stage - 1 + (position >>> 3);
    const digits = f64x2.convert_low_i32x4_s(
      Digits.balance(v128.load32_lane(at + quarter, v128.load32_zero(at), 1), bits, position),
    );
    squares = f64x2.add(squares, f64x2.mul(digits, digits));
    const scaled = f64x2.mul(i64x2.shuffle(digits, digits, 1, 1), f64x2(Math.SQRT1_2, -Math.SQRT1_2));
    v128.store(point, f64x2.add(i64x2.shuffle(digits, digits, 0, 0), scaled));
    v128.store(point, scaled, 16);
  }
  return f64x2.extract_lane(squares, 0) + f64x2.extract_lane(squares, 1);
}

/** Splits a number, extended by the limb `sign`, into digits. Returns their Euclidean norm. */
export function split(spectrum: usize, stage: usize, number: usize, limbs: u32, sign: i32): f64 {
  store<u64>(stage - 8, 0);
  memory.copy(stage, number, limbs << 2);
  const isLower = limbs < stageLimbs() / 2 - 2;
  memory.fill(stage + (limbs << 2), <u8>sign, ((isLower ? stageLimbs() / 2 : stageLimbs()) - limbs) << 2);
  let squares: f64 = 0;
  for (let done: u32 = 0; done < points; done += STRIP) {
    const first = spectrum + done * POINT;
    const source = stage + (done >>> 3) * digitBits;
    const count = min(STRIP, points - done);
    squares += isLower ? splitLowerStrip(first, source, count) : splitStrip(first, source, count);
  }
  return Math.sqrt(squares);
}

// Carries are kept above zero by this bias, because the signed 64-bit shift is slow.
function carryBias(): i64 {
  return (<i64>1) << (62 - <i64>digitBits);
}

function carryStrip(stage: usize, spectrum: usize, count: u32): void {
  const quarter = quarterBytes();
  const bits = digitBits;
  const scale = 1.0 / <f64>(2 << depth);
  const evenScale = f64x2.splat(scale);
  const oddScale = f64x2.splat(scale * Math.SQRT1_2);
  const rounder = f64x2.splat(ROUNDER);
  const offset = i64x2.splat(((<i64>1) << 62) - carryBias() - reinterpret<i64>(ROUNDER));
  const mask = i64x2.splat(((<i64>1) << (<i64>bits)) - 1);
  let evenCarry = v128.load(CARRIES);
  let oddCarry = v128.load(CARRIES, 16);
  let evenBits = i64x2.splat(0);
  let oddBits = i64x2.splat(0);
  let filled: u32 = 0;
  for (let point = spectrum, end = spectrum + count * POINT; point < end; point += POINT) {
    const re = v128.load(point);
    const im = v128.load(point, 16);
    const first = i64x2.shuffle(re, im, 0, 2);
    const second = i64x2.shuffle(re, im, 1, 3);
    const gap = f64x2.sub(first, second);
    const turned = f64x2.add(gap, v128.xor(i64x2.shuffle(gap, gap, 1, 0), f64x2(0.0, -0.0)));
    const u = f64x2.add(f64x2.mul(f64x2.add(first, second), evenScale), rounder);
    const v = f64x2.add(f64x2.mul(turned, oddScale), rounder);
    const even = i64x2.add(evenCarry, i64x2.add(u, offset));
    const odd = i64x2.add(oddCarry, i64x2.add(v, offset));
    evenCarry = i64x2.shr_u(even, bits);
    oddCarry = i64x2.shr_u(odd, bits);
    evenBits = v128.or(evenBits, i64x2.shl(v128.and(even, mask), filled));
    oddBits = v128.or(oddBits, i64x2.shl(v128.and(odd, mask), filled));
    filled += bits;
    if (filled < 32) continue;
    v128.store32_lane(stage, evenBits, 0);
    v128.store32_lane(stage + quarter, oddBits, 0);
    v128.store32_lane(stage + 2 * quarter, evenBits, 2);
    v128.store32_lane(stage + 3 * quarter, oddBits, 2);
    evenBits = i64x2.shr_u(evenBits, 32);
    oddBits = i64x2.shr_u(oddBits, 32);
    filled -= 32;
    stage += 4;
  }
  v128.store(CARRIES, evenCarry);
  v128.store(CARRIES, oddCarry, 16);
}

/** Rounds and carries an inverse transform, leaving a two's-complement number in the stage. */
export function carry(stage: usize, spectrum: usize): void {
  const bias = carryBias();
  v128.store(CARRIES, i64x2.splat(bias));
  v128.store(CARRIES, i64x2.splat(bias), 16);
  for (let done: u32 = 0; done < points; done += STRIP) {
    carryStrip(stage + (done >>> 3) * digitBits, spectrum + done * POINT, min(STRIP, points - done));
  }
  const quarter = quarterBytes();
  const end = stage + (stageLimbs() << 2);
  v128.store(end - 16, i64x2.splat(0));
  addWord(stage + quarter, end, load<i64>(CARRIES) - bias);
  addWord(stage + 2 * quarter, end, load<i64>(CARRIES, 16) - bias);
  addWord(stage + 3 * quarter, end, load<i64>(CARRIES, 8) - bias);
  addWord(stage + 4 * quarter, end, load<i64>(CARRIES, 24) - bias);
}
