// Exact division from the low end, by the leading coefficient of a recurrence.
import { __multi3, __res128_hi } from "as-bignum/assembly/globals";
import { BLOCK, combine, DIGIT_BITS, lowDigit } from "./digits";

/**
 * Divides by odd·2^shift, leaving digits, and returns whether that was exact. Unless `terms` is 0, the dividend is
 * their sum. It is formed a block at a time, in the shadow of the division, which mostly waits on its own carry.
 */
function divideExactly(digits: usize, length: u32, terms: usize, termsEnd: usize, odd: i64, shift: i64): bool {
  let inverse = odd;
  for (let round = 0; round < 3; round++) inverse *= 2 - odd * inverse;
  inverse <<= 64 - DIGIT_BITS;
  const low = lowDigit(odd);
  const high = (odd - low) >> DIGIT_BITS;
  const mask = ((<i64>1) << shift) - 1;
  const half = (mask + 1) >> 1;
  let carry: i64 = 0;
  let upper: i64 = 0;
  const bytes = length << 3;
  for (let block: usize = 0; block < bytes; block += BLOCK) {
    const blockEnd = min(block + BLOCK, bytes);
    if (terms) combine(digits, block, blockEnd, terms, termsEnd);
    // Each quotient digit is shifted as it appears; the bits that leave the lowest one land just before the number.
    for (let at = digits + block, end = digits + blockEnd; at < end; at += 8) {
      const sum = carry + <i64>load<f64>(at);
      const quotient = (sum * inverse) >> (64 - DIGIT_BITS);
      carry = ((sum - quotient * low) >> DIGIT_BITS) - quotient * high;
      const lower = ((quotient + half) & mask) - half;
      store<f64>(at - 8, <f64>(<i32>(upper + (lower << (DIGIT_BITS - shift)))));
      upper = (quotient - lower) >> shift;
    }
  }
  store<f64>(digits + bytes - 8, <f64>upper);
  const isExact = carry == 0 && load<f64>(digits - 8) == 0;
  store<f64>(digits - 8, 0);
  return isExact;
}

/** Divides the sum of the terms by scale·m^power in as few passes as a 61-bit odd part and a 24-bit shift allow. */
export function divideByLeading(
  digits: usize,
  length: u32,
  terms: usize,
  termsEnd: usize,
  scale: u32,
  m: u32,
  power: u32,
): bool {
  let odd = <u64>(scale >>> ctz(scale));
  let shift = ctz(scale) + power * ctz(m);
  const oddM = <u64>(m >>> ctz(m));
  for (; terms || power || shift; terms = 0) {
    for (; power; power--) {
      // The word-level product of as-bignum, because its u128 class allocates and the host owns the heap.
      const wider = __multi3(odd, 0, oddM, 0);
      if (__res128_hi || wider >>> 61) break;
      odd = wider;
    }
    const now = min(shift, <u32>DIGIT_BITS);
    if (!divideExactly(digits, length, terms, termsEnd, odd, now)) return false;
    odd = 1;
    shift -= now;
  }
  return true;
}
