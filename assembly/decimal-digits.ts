// Numbers as balanced digits in the base 10⁷, held in doubles, lowest first. Printing one takes linear time.
// No digit passes 6·10⁶, so a number has the sign of its top digit. docs/bounds.md shows that nothing rounds.
import { combine } from "./digits";
import { ROUNDER } from "./plan";

export const BASE: f64 = 10000000.0;

/** Brings sums below 2⁵³ back to digits of at most 5·10⁶ + 100, by two rounds of carries that form no chain. */
export function carryDecimal(digits: usize, bytes: usize): void {
  const base = f64x2.splat(BASE);
  const reciprocal = f64x2.splat(1 / BASE);
  const rounder = f64x2.splat(ROUNDER);
  let lastLarge = f64x2.splat(0);
  let lastSmall = lastLarge;
  const end = digits + bytes;
  if (!bytes) return;
  do {
    const sum = v128.load(digits);
    const large = f64x2.sub(f64x2.add(f64x2.mul(sum, reciprocal), rounder), rounder);
    const once = f64x2.add(f64x2.sub(sum, f64x2.mul(large, base)), i64x2.shuffle(lastLarge, large, 1, 2));
    const small = f64x2.sub(f64x2.add(f64x2.mul(once, reciprocal), rounder), rounder);
    v128.store(digits, f64x2.add(f64x2.sub(once, f64x2.mul(small, base)), i64x2.shuffle(lastSmall, small, 1, 2)));
    lastLarge = large;
    lastSmall = small;
  } while ((digits += 16) < end);
}

/** The length without zeros on top. */
export function significantDigits(digits: usize, length: u32): u32 {
  while (length && load<f64>(digits + (length << 3) - 8) == 0) length--;
  return length;
}

/** out = the sum of up to 230 terms, whose multipliers are digits. It must fit `length` digits. Returns its length. */
export function decimalSum(out: usize, length: u32, terms: usize, termsEnd: usize): u32 {
  combine(out, 0, length << 3, terms, termsEnd);
  carryDecimal(out, length << 3);
  return significantDigits(out, length);
}

/** The power of 2 in a number, up to 64. Its ten lowest digits decide that, since 2⁶⁴ divides 10⁷⁰. */
export function decimalTwos(digits: usize, length: u32): u32 {
  let low: i64 = 0;
  for (let at = min<u32>(length, 10) << 3; at; at -= 8) low = low * <i64>BASE + <i64>load<f64>(digits + at - 8);
  return <u32>ctz(low);
}

/**
 * Divides in place by a number below 2⁶¹, two digits at a time from the top. Each quotient is an estimate in doubles,
 * and the remainder is exact modulo 2⁶⁴, which is more than it needs. Returns the length, or −1 if it does not divide.
 */
export function decimalDivide(digits: usize, length: u32, divisor: i64): i32 {
  const reciprocal = 1 / <f64>divisor;
  const pairOverDivisor = (BASE * BASE) / <f64>divisor;
  let remainder: i64 = 0;
  let at = digits + (((length + 1) >>> 1) << 4);
  if (!length) return 0;
  do {
    at -= 16;
    const pair = load<f64>(at, 8) * BASE + load<f64>(at);
    const rounded = <f64>remainder * pairOverDivisor + pair * reciprocal + ROUNDER;
    const quotient = reinterpret<i64>(rounded) - reinterpret<i64>(ROUNDER);
    const pairBits = reinterpret<i64>(pair + ROUNDER) - reinterpret<i64>(ROUNDER);
    remainder = remainder * <i64>(BASE * BASE) + pairBits - quotient * divisor;
    const both = rounded - ROUNDER;
    const upper = both * (1 / BASE) + ROUNDER - ROUNDER;
    store<f64>(at, both - upper * BASE);
    store<f64>(at, upper, 8);
  } while (at > digits);
  // Only a large divisor keeps the digits small by itself.
  if (divisor < 16) carryDecimal(digits, (length + 2) << 3);
  return remainder ? -1 : significantDigits(digits, length + 2);
}

class Text {
  /** The seven characters of a digit from 0 to 10⁷ − 1, and a zero byte. It halves all the fields of a word at once. */
  @inline static ofDigit(digit: u32): u64 {
    const upper = digit / 10000;
    const fours = (<u64>upper) | ((<u64>(digit - upper * 10000)) << 32);
    const hundreds = ((fours * 10486) >>> 20) & 0x0000007f0000007f;
    const twos = (fours << 16) - hundreds * ((100 << 16) - 1);
    const tens = ((twos * 103) >>> 10) & 0x000f000f000f000f;
    return (((twos << 8) - tens * ((10 << 8) - 1)) | 0x3030303030303030) >>> 8;
  }
}

/** Vectors that an engine would build anew at each use, were they not read from memory. */
const OVER_TEN_THOUSAND: usize = memory.data<f32>([1e-4, 1e-4, 1e-4, 1e-4], 16);
/** 1.5·2²³, which rounds a single-precision number. */
const SINGLE_ROUNDER: usize = memory.data<f32>([12582912, 12582912, 12582912, 12582912], 16);
/** Added to a word, this takes 1 from its lower half and gives 10⁴ to its upper half. */
const BORROW: usize = memory.data<i32>([655359999, 655359999, 655359999, 655359999], 16);
const TEN_THOUSAND: usize = memory.data<i32>([10000, 10000, 10000, 10000], 16);
/** 2²¹/100 rounded down, and 2¹⁰/10 rounded up. They give exact quotients below 10⁴ and below 100. */
const OVER_HUNDRED: usize = memory.data<i16>([20971, 20971, 20971, 20971, 20971, 20971, 20971, 20971], 16);
const OVER_TEN: usize = memory.data<i16>([103, 103, 103, 103, 103, 103, 103, 103], 16);
const HUNDRED: usize = memory.data<i16>([100, 100, 100, 100, 100, 100, 100, 100], 16);
const SPREAD_TENS: usize = memory.data<i16>([2559, 2559, 2559, 2559, 2559, 2559, 2559, 2559], 16);
const ZERO_CHARACTERS: usize = memory.data<u32>([0x30303030, 0x30303030, 0x30303030, 0x30303030], 16);
/** The seven characters of the upper digit of two, and then of the lower. */
const ORDER: usize = memory.data<u8>([9, 10, 11, 12, 13, 14, 15, 1, 2, 3, 4, 5, 6, 7, 0, 0], 16);

class FourDigits {
  /** Each number below 100 as its two characters. */
  @inline static characters(twos: v128): v128 {
    const tens = i16x8.shr_u(i16x8.mul(twos, v128.load(OVER_TEN)), 10);
    return v128.or(i16x8.sub(i16x8.shl(twos, 8), i16x8.mul(tens, v128.load(SPREAD_TENS))), v128.load(ZERO_CHARACTERS));
  }

  /** `Text.ofDigit` on the four words at `words`, from the top one down. Writes 28 characters, and 2 bytes more. */
  @inline static write(out: usize, words: usize): void {
    const digits = v128.load(words);
    const rounded = f32x4.add(
      f32x4.mul(f32x4.convert_i32x4_s(digits), v128.load(OVER_TEN_THOUSAND)),
      v128.load(SINGLE_ROUNDER),
    );
    const upper = i32x4.sub(rounded, v128.load(SINGLE_ROUNDER));
    const lower = i32x4.sub(digits, i32x4.dot_i16x8_s(upper, v128.load(TEN_THOUSAND)));
    const fours = i32x4.add(
      i32x4.add(upper, i32x4.shl(lower, 16)),
      v128.and(i32x4.shr_s(lower, 31), v128.load(BORROW)),
    );
    const hundreds = i16x8.shr_u(i16x8.q15mulr_sat_s(fours, v128.load(OVER_HUNDRED)), 6);
    const first = FourDigits.characters(hundreds);
    const second = FourDigits.characters(i16x8.sub(fours, i16x8.mul(hundreds, v128.load(HUNDRED))));
    v128.store(out, i8x16.swizzle(i16x8.shuffle(first, second, 4, 12, 5, 13, 6, 14, 7, 15), v128.load(ORDER)));
    v128.store(out, i8x16.swizzle(i16x8.shuffle(first, second, 0, 8, 1, 9, 2, 10, 3, 11), v128.load(ORDER)), 14);
  }
}

const MINUS: u8 = 0x2d;
const SEVEN_ZEROS: u64 = 0x30303030303030;

/** Writes a digit from 1 to 10⁷ − 1 with no zeros before it, and up to 7 bytes more. Returns the end. */
export function writeDigit(out: usize, digit: u32): usize {
  const text = Text.ofDigit(digit);
  const zeroBits = ctz(text ^ SEVEN_ZEROS) & ~7;
  store<u64>(out, text >>> zeroBits);
  return out + 7 - <usize>(zeroBits >>> 3);
}

/** The digits of |number| from 0 to 10⁷ − 1, as words. Returns the address of the top one that is not zero. */
function unbalance(words: usize, digits: usize, length: u32, sign: f64): usize {
  let borrow = 0;
  let at = words;
  const end = digits + (length << 3);
  do {
    const digit = <i32>reinterpret<i64>(load<f64>(digits) * sign + ROUNDER) + borrow;
    borrow = digit >> 31;
    store<i32>(at, digit + (borrow & (<i32>BASE)));
    at += 4;
  } while ((digits += 8) < end);
  do at -= 4;
  while (at > words && !load<i32>(at));
  return at;
}

/** Writes a number with no zeros on top as text, and up to 7 bytes more. `words` takes 4 bytes a digit. Returns the end. */
export function decimalText(out: usize, digits: usize, length: u32, words: usize): usize {
  if (!length) {
    store<u8>(out, <u8>SEVEN_ZEROS);
    return out + 1;
  }
  const isNegative = load<f64>(digits + (length << 3) - 8) < 0;
  store<u8>(out, MINUS);
  out += <usize>isNegative;
  let at = unbalance(words, digits, length, isNegative ? -1 : 1);
  out = writeDigit(out, load<u32>(at));
  for (; at >= words + 16; out += 28) {
    at -= 16;
    FourDigits.write(out, at);
  }
  for (; at > words; out += 7) {
    at -= 4;
    store<u64>(out, Text.ofDigit(load<u32>(at)));
  }
  return out;
}
