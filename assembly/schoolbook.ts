import { combine, digitCount, digitsToLimbs, limbsToDigits, TERM } from "./digits";

/** out = a·b, for a of at most 96 limbs: 128 products of two digits add up to 2⁵³ at most. */
export function schoolbookProduct(out: usize, a: usize, aLimbs: u32, b: usize, bLimbs: u32, scratch: usize): void {
  const aCount = digitCount(aLimbs);
  const bCount = digitCount(bLimbs);
  const terms = scratch;
  const termsEnd = terms + aCount * TERM;
  const digits = termsEnd + (aCount << 3);
  const sums = digits + ((bCount + aCount + 16) << 3);
  limbsToDigits(terms, TERM, a, aLimbs);
  for (let index: u32 = 0; index < aCount; index++) store<u32>(terms + index * TERM, digits - (index << 3), 8);
  memory.fill(termsEnd, 0, sums - termsEnd);
  limbsToDigits(digits, 8, b, bLimbs);
  combine(sums, 0, (aCount + bCount - 1) << 3, terms, termsEnd);
  digitsToLimbs(out, aLimbs + bLimbs, sums, 8, aCount + bCount - 1);
}

/** out = limb·b, in one limb more than b. */
export function limbProduct(out: usize, limb: i32, b: usize, bLimbs: u32): void {
  let carry: i64 = 0;
  for (let at: usize = 0; at <= bLimbs << 2; at += 4) {
    carry += <i64>limb * <i64>load<u32>(b + at);
    store<i32>(out + at, <i32>carry);
    carry >>= 32;
  }
}
