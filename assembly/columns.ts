// Sums of products for several numbers whose digits are interleaved. The columns fill the lanes, so each column's
// carry stays in a register and no second pass is needed.
import { TERM } from "./digits";

// Inlining with a constant count of column pairs leaves only the code for that many.
class Columns {
  @inline static add(sum: v128, multiplier: v128, digits: usize, pair: usize, pairs: usize): v128 {
    return pair < pairs ? f64x2.add(sum, f64x2.mul(multiplier, v128.load(digits + 16 * pair))) : sum;
  }

  /** Stores the balanced digit of sum + carry, and returns the next carry. */
  @inline static carry(out: usize, sum: v128, carry: v128, pair: usize, pairs: usize): v128 {
    if (pair >= pairs) return carry;
    const rounder = f64x2.splat(6755399441055744.0 * 16777216.0);
    const total = f64x2.add(sum, carry);
    const high = f64x2.sub(f64x2.add(total, rounder), rounder);
    v128.store(out + 16 * pair, f64x2.sub(total, high));
    return f64x2.mul(high, f64x2.splat(1.0 / 16777216.0));
  }

  @inline static combine(
    out: usize,
    from: usize,
    to: usize,
    stride: usize,
    terms: usize,
    termsEnd: usize,
    pairs: usize,
  ): void {
    let c0 = f64x2.splat(0),
      c1 = c0,
      c2 = c0,
      c3 = c0,
      c4 = c0;
    for (let at = from; at < to; at += stride) {
      let s0 = f64x2.splat(0),
        s1 = s0,
        s2 = s0,
        s3 = s0,
        s4 = s0;
      for (let term = terms; term < termsEnd; term += TERM) {
        const multiplier = v128.load64_splat(term);
        const digits = load<u32>(term, 8) + at;
        s0 = Columns.add(s0, multiplier, digits, 0, pairs);
        s1 = Columns.add(s1, multiplier, digits, 1, pairs);
        s2 = Columns.add(s2, multiplier, digits, 2, pairs);
        s3 = Columns.add(s3, multiplier, digits, 3, pairs);
        s4 = Columns.add(s4, multiplier, digits, 4, pairs);
      }
      c0 = Columns.carry(out + at, s0, c0, 0, pairs);
      c1 = Columns.carry(out + at, s1, c1, 1, pairs);
      c2 = Columns.carry(out + at, s2, c2, 2, pairs);
      c3 = Columns.carry(out + at, s3, c3, 3, pairs);
      c4 = Columns.carry(out + at, s4, c4, 4, pairs);
    }
  }
}

/** `combine` and `normalise` in one, for an even number of columns. The top two digits of the sums must be zero. */
export function combineColumns(out: usize, bytes: usize, stride: usize, terms: usize, termsEnd: usize): void {
  for (let from: usize = 0; from < stride; from += 80) {
    const pairs = (stride - from) >>> 4;
    if (pairs == 1) Columns.combine(out, from, bytes, stride, terms, termsEnd, 1);
    else if (pairs == 2) Columns.combine(out, from, bytes, stride, terms, termsEnd, 2);
    else if (pairs == 3) Columns.combine(out, from, bytes, stride, terms, termsEnd, 3);
    else if (pairs == 4) Columns.combine(out, from, bytes, stride, terms, termsEnd, 4);
    else Columns.combine(out, from, bytes, stride, terms, termsEnd, 5);
  }
}
