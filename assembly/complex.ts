// Both builds share this file. In the fused one an engine may round a·b + c once or twice; every bound covers both.
import { POINT } from "./plan";

/** Multiply-adds on two lanes. A class, because linters accept `@inline` only on methods. */
export class Fused {
  /** c + a·b. */
  @inline static add(c: v128, a: v128, b: v128): v128 {
    if (ASC_FEATURE_RELAXED_SIMD) return f64x2.relaxed_madd(a, b, c);
    return f64x2.add(c, f64x2.mul(a, b));
  }
  /** c − a·b. */
  @inline static sub(c: v128, a: v128, b: v128): v128 {
    if (ASC_FEATURE_RELAXED_SIMD) return f64x2.relaxed_nmadd(a, b, c);
    return f64x2.sub(c, f64x2.mul(a, b));
  }
}

/** Products of two-lane complex numbers. */
export class Complex {
  @inline static re(ar: v128, ai: v128, br: v128, bi: v128): v128 {
    return Fused.sub(f64x2.mul(ar, br), ai, bi);
  }
  @inline static im(ar: v128, ai: v128, br: v128, bi: v128): v128 {
    return Fused.add(f64x2.mul(ar, bi), ai, br);
  }
  /** The real part of sum + a·b. The product is formed first, so that a chain of these waits on one addition each. */
  @inline static addRe(sum: v128, ar: v128, ai: v128, br: v128, bi: v128): v128 {
    return f64x2.add(sum, Complex.re(ar, ai, br, bi));
  }
  @inline static addIm(sum: v128, ar: v128, ai: v128, br: v128, bi: v128): v128 {
    return f64x2.add(sum, Complex.im(ar, ai, br, bi));
  }
  /** The real part of a·conj(b). */
  @inline static conjugateRe(ar: v128, ai: v128, br: v128, bi: v128): v128 {
    return Fused.add(f64x2.mul(ar, br), ai, bi);
  }
  @inline static conjugateIm(ar: v128, ai: v128, br: v128, bi: v128): v128 {
    return Fused.sub(f64x2.mul(ai, br), ar, bi);
  }
}

export class Lanes {
  /** Stores one part of two points, given each lane's values at both. */
  @inline static store(at: usize, firstLane: v128, secondLane: v128): void {
    v128.store(at, i64x2.shuffle(firstLane, secondLane, 0, 2));
    v128.store(at, i64x2.shuffle(firstLane, secondLane, 1, 3), POINT);
  }
}

/** Whether multiply-adds mean here what the standard says. A draft of it had their operands in another order. */
export function addsProducts(c: f64, a: f64, b: f64): bool {
  const sum = Fused.add(f64x2.splat(c), f64x2.splat(a), f64x2.splat(b));
  const difference = Fused.sub(f64x2.splat(c), f64x2.splat(a), f64x2.splat(b));
  return f64x2.extract_lane(sum, 0) == c + a * b && f64x2.extract_lane(difference, 1) == c - a * b;
}
