/** Products of two-lane complex numbers. A class, because linters accept `@inline` only on methods. */
export class Complex {
  @inline static re(ar: v128, ai: v128, br: v128, bi: v128): v128 {
    return f64x2.sub(f64x2.mul(ar, br), f64x2.mul(ai, bi));
  }
  @inline static im(ar: v128, ai: v128, br: v128, bi: v128): v128 {
    return f64x2.add(f64x2.mul(ar, bi), f64x2.mul(ai, br));
  }
  /** The real part of a·conj(b). */
  @inline static conjugateRe(ar: v128, ai: v128, br: v128, bi: v128): v128 {
    return f64x2.add(f64x2.mul(ar, br), f64x2.mul(ai, bi));
  }
  @inline static conjugateIm(ar: v128, ai: v128, br: v128, bi: v128): v128 {
    return f64x2.sub(f64x2.mul(ai, br), f64x2.mul(ar, bi));
  }
}
