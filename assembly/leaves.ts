import { Complex } from "./complex";
import { leafPoints, POINT, scratch, UNROLLED } from "./plan";
import { NODE, TWIDDLES } from "./twiddles";

// Inlining with a constant `m` gives straight-line code for each leaf size. Engines move all loads ahead of the sums
// that use them, up to the next store; so long sums go a few terms at a time, or the registers would overflow.
export class Leaf {
  /** The four children of a node have r = w, −w, iw, −iw. */
  @inline static rootRe(leaf: u32): v128 {
    const part = v128.load(TWIDDLES + (leaf >>> 2) * NODE + ((leaf & 2) << 3));
    return v128.xor(part, i64x2.splat((<i64>(leaf ^ (leaf >>> 1))) << 63));
  }

  @inline static rootIm(leaf: u32): v128 {
    const part = v128.load(TWIDDLES + (leaf >>> 2) * NODE + ((~leaf & 2) << 3));
    return v128.xor(part, i64x2.splat((<i64>leaf) << 63));
  }

  /** Sets `out` to x₀·y₀ + x₁·y₋₁, or adds that, with x₂·y₋₂ if there are three terms. `y` points at y₋₂. */
  @inline static sumTerms(out: usize, x: usize, y: usize, terms: usize, adding: bool): void {
    let xr = v128.load(x);
    let xi = v128.load(x, 16);
    let yr = v128.load(y, 64);
    let yi = v128.load(y, 80);
    let re = Complex.re(xr, xi, yr, yi);
    let im = Complex.im(xr, xi, yr, yi);
    xr = v128.load(x, 32);
    xi = v128.load(x, 48);
    yr = v128.load(y, 32);
    yi = v128.load(y, 48);
    re = Complex.addRe(re, xr, xi, yr, yi);
    im = Complex.addIm(im, xr, xi, yr, yi);
    if (terms == 3) {
      xr = v128.load(x, 64);
      xi = v128.load(x, 80);
      yr = v128.load(y);
      yi = v128.load(y, 16);
      re = Complex.addRe(re, xr, xi, yr, yi);
      im = Complex.addIm(im, xr, xi, yr, yi);
    }
    if (adding) {
      re = f64x2.add(re, v128.load(out));
      im = f64x2.add(im, v128.load(out, 16));
    }
    v128.store(out, re);
    v128.store(out, im, 16);
  }

  /** One operand of a leaf modulo x^m − r is unrolled into r·b₁, …, r·bₘ₋₁, b₀, …, bₘ₋₁. */
  @inline static unroll(copy: usize, b: usize, index: usize, m: usize, rr: v128, ri: v128): void {
    if (index >= m) return;
    const re = v128.load(b + index * POINT);
    const im = v128.load(b + index * POINT + 16);
    v128.store(copy + (m - 1 + index) * POINT, re);
    v128.store(copy + (m - 1 + index) * POINT + 16, im);
    if (index == 0) return;
    v128.store(copy + (index - 1) * POINT, Complex.re(re, im, rr, ri));
    v128.store(copy + (index - 1) * POINT + 16, Complex.im(re, im, rr, ri));
  }

  @inline static multiply(out: usize, a: usize, b: usize, leaf: u32, m: usize, adding: bool): void {
    const rr = Leaf.rootRe(leaf);
    const ri = Leaf.rootIm(leaf);
    const copy = scratch + UNROLLED;
    Leaf.unroll(copy, b, 0, m, rr, ri);
    Leaf.unroll(copy, b, 1, m, rr, ri);
    Leaf.unroll(copy, b, 2, m, rr, ri);
    Leaf.unroll(copy, b, 3, m, rr, ri);
    Leaf.unroll(copy, b, 4, m, rr, ri);
    Leaf.unroll(copy, b, 5, m, rr, ri);
    Leaf.unroll(copy, b, 6, m, rr, ri);
    // A square in place reads the copy.
    const x = a == out ? copy + (m - 1) * POINT : a;
    const opening = 2 + (m & 1);
    let y = copy + m * POINT - 3 * POINT;
    for (const end = out + m * POINT; out < end; out += POINT, y += POINT) {
      Leaf.sumTerms(out, x, y, opening, adding);
      if (m > 3) Leaf.sumTerms(out, x + opening * POINT, y - opening * POINT, 2, true);
      if (m > 5) Leaf.sumTerms(out, x + 5 * POINT, y - 5 * POINT, 2, true);
    }
  }

  @inline static put(out: usize, re: v128, im: v128, adding: bool): void {
    v128.store(out, adding ? f64x2.add(re, v128.load(out)) : re);
    v128.store(out, adding ? f64x2.add(im, v128.load(out, 16)) : im, 16);
  }

  /** A leaf of two or three points fits the registers. From the top coefficient down, each bⱼ in turn becomes r·bⱼ. */
  @inline static multiplyShort(out: usize, a: usize, b: usize, leaf: u32, m: usize, adding: bool): void {
    const last = (m - 1) * POINT;
    const a0r = v128.load(a);
    const a0i = v128.load(a, 16);
    const a1r = v128.load(a, 32);
    const a1i = v128.load(a, 48);
    const a2r = v128.load(a + last);
    const a2i = v128.load(a + last, 16);
    const b0r = v128.load(b);
    const b0i = v128.load(b, 16);
    const b1r = v128.load(b, 32);
    const b1i = v128.load(b, 48);
    const b2r = v128.load(b + last);
    const b2i = v128.load(b + last, 16);
    if (m == 3) {
      const re = Complex.addRe(Complex.re(a0r, a0i, b2r, b2i), a1r, a1i, b1r, b1i);
      const im = Complex.addIm(Complex.im(a0r, a0i, b2r, b2i), a1r, a1i, b1r, b1i);
      Leaf.put(out + last, Complex.addRe(re, a2r, a2i, b0r, b0i), Complex.addIm(im, a2r, a2i, b0r, b0i), adding);
    }
    const rr = Leaf.rootRe(leaf);
    const ri = Leaf.rootIm(leaf);
    const c2r = Complex.re(b2r, b2i, rr, ri);
    const c2i = Complex.im(b2r, b2i, rr, ri);
    let re = Complex.addRe(Complex.re(a0r, a0i, b1r, b1i), a1r, a1i, b0r, b0i);
    let im = Complex.addIm(Complex.im(a0r, a0i, b1r, b1i), a1r, a1i, b0r, b0i);
    if (m == 3) {
      re = Complex.addRe(re, a2r, a2i, c2r, c2i);
      im = Complex.addIm(im, a2r, a2i, c2r, c2i);
    }
    Leaf.put(out + POINT, re, im, adding);
    re = Complex.addRe(Complex.re(a0r, a0i, b0r, b0i), a1r, a1i, c2r, c2i);
    im = Complex.addIm(Complex.im(a0r, a0i, b0r, b0i), a1r, a1i, c2r, c2i);
    if (m == 3) {
      const c1r = Complex.re(b1r, b1i, rr, ri);
      const c1i = Complex.im(b1r, b1i, rr, ri);
      re = Complex.addRe(re, a2r, a2i, c1r, c1i);
      im = Complex.addIm(im, a2r, a2i, c1r, c1i);
    }
    Leaf.put(out, re, im, adding);
  }

  @inline static multiplyAll(out: usize, a: usize, b: usize, leaf: u32, count: u32, m: usize, adding: bool): void {
    for (let at: usize = 0, last = leaf + count; leaf < last; leaf++, at += m * POINT) {
      if (m <= 3) Leaf.multiplyShort(out + at, a + at, b + at, leaf, m, adding);
      else Leaf.multiply(out + at, a + at, b + at, leaf, m, adding);
    }
  }
}

function multiplyPoints(out: usize, a: usize, b: usize, count: u32, adding: bool): void {
  for (let at: usize = 0; at < count * POINT; at += POINT) {
    const ar = v128.load(a + at);
    const ai = v128.load(a + at, 16);
    const br = v128.load(b + at);
    const bi = v128.load(b + at, 16);
    let re = Complex.re(ar, ai, br, bi);
    let im = Complex.im(ar, ai, br, bi);
    if (adding) {
      re = f64x2.add(re, v128.load(out + at));
      im = f64x2.add(im, v128.load(out + at, 16));
    }
    v128.store(out + at, re);
    v128.store(out + at, im, 16);
  }
}

// One function for each size. As branches of one function, the optimiser would merge them before it saw the constants.
function multiplyTwos(out: usize, a: usize, b: usize, leaf: u32, count: u32, adding: bool): void {
  Leaf.multiplyAll(out, a, b, leaf, count, 2, adding);
}

function multiplyThrees(out: usize, a: usize, b: usize, leaf: u32, count: u32, adding: bool): void {
  Leaf.multiplyAll(out, a, b, leaf, count, 3, adding);
}

function multiplyFours(out: usize, a: usize, b: usize, leaf: u32, count: u32, adding: bool): void {
  Leaf.multiplyAll(out, a, b, leaf, count, 4, adding);
}

function multiplyFives(out: usize, a: usize, b: usize, leaf: u32, count: u32, adding: bool): void {
  Leaf.multiplyAll(out, a, b, leaf, count, 5, adding);
}

function multiplySevens(out: usize, a: usize, b: usize, leaf: u32, count: u32, adding: bool): void {
  Leaf.multiplyAll(out, a, b, leaf, count, 7, adding);
}

/** Sets `out` to a·b, or adds that, on `count` leaves from node `leaf` on. `out` may be `b`, or both. */
export function multiplyLeaves(out: usize, a: usize, b: usize, leaf: u32, count: u32, adding: bool): void {
  if (leafPoints == 1) multiplyPoints(out, a, b, count, adding);
  else if (leafPoints == 2) multiplyTwos(out, a, b, leaf, count, adding);
  else if (leafPoints == 3) multiplyThrees(out, a, b, leaf, count, adding);
  else if (leafPoints == 4) multiplyFours(out, a, b, leaf, count, adding);
  else if (leafPoints == 5) multiplyFives(out, a, b, leaf, count, adding);
  else multiplySevens(out, a, b, leaf, count, adding);
}
