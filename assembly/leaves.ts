import { Complex } from "./complex";
import { leafPoints, POINT } from "./plan";
import { NODE, TWIDDLES } from "./twiddles";

/** One operand of a leaf modulo x^m − r, unrolled: r·b₁, …, r·bₘ₋₁, b₀, …, bₘ₋₁. */
const UNROLLED: usize = memory.data(13 * 32, 16);

// Inlining with a constant `m` gives straight-line code for each leaf size.
class Leaf {
  @inline static unroll(b: usize, index: usize, m: usize, rr: v128, ri: v128): void {
    if (index >= m) return;
    const re = v128.load(b + index * POINT);
    const im = v128.load(b + index * POINT, 16);
    v128.store(UNROLLED + (m - 1 + index) * POINT, re);
    v128.store(UNROLLED + (m - 1 + index) * POINT, im, 16);
    if (index == 0) return;
    v128.store(UNROLLED + (index - 1) * POINT, Complex.re(re, im, rr, ri));
    v128.store(UNROLLED + (index - 1) * POINT, Complex.im(re, im, rr, ri), 16);
  }

  @inline static multiply(out: usize, a: usize, b: usize, m: usize, rr: v128, ri: v128, adding: bool): void {
    Leaf.unroll(b, 0, m, rr, ri);
    Leaf.unroll(b, 1, m, rr, ri);
    Leaf.unroll(b, 2, m, rr, ri);
    Leaf.unroll(b, 3, m, rr, ri);
    Leaf.unroll(b, 4, m, rr, ri);
    Leaf.unroll(b, 5, m, rr, ri);
    Leaf.unroll(b, 6, m, rr, ri);
    // A square in place reads the copy.
    const source = a == out ? UNROLLED + (m - 1) * POINT : a;
    for (let j: usize = 0; j < m * POINT; j += POINT) {
      const row = UNROLLED + j;
      let re = Leaf.termRe(source, row, 0, m);
      let im = Leaf.termIm(source, row, 0, m);
      re = f64x2.add(re, Leaf.termRe(source, row, 1, m));
      im = f64x2.add(im, Leaf.termIm(source, row, 1, m));
      if (m > 2) {
        re = f64x2.add(re, Leaf.termRe(source, row, 2, m));
        im = f64x2.add(im, Leaf.termIm(source, row, 2, m));
      }
      if (m > 3) {
        re = f64x2.add(re, f64x2.add(Leaf.termRe(source, row, 3, m), Leaf.termRe(source, row, 4, m)));
        im = f64x2.add(im, f64x2.add(Leaf.termIm(source, row, 3, m), Leaf.termIm(source, row, 4, m)));
      }
      if (m > 5) {
        re = f64x2.add(re, f64x2.add(Leaf.termRe(source, row, 5, m), Leaf.termRe(source, row, 6, m)));
        im = f64x2.add(im, f64x2.add(Leaf.termIm(source, row, 5, m), Leaf.termIm(source, row, 6, m)));
      }
      if (adding) {
        re = f64x2.add(re, v128.load(out + j));
        im = f64x2.add(im, v128.load(out + j, 16));
      }
      v128.store(out + j, re);
      v128.store(out + j, im, 16);
    }
  }

  @inline static termRe(a: usize, row: usize, index: usize, m: usize): v128 {
    const x = a + index * POINT;
    const y = row + (m - 1 - index) * POINT;
    return Complex.re(v128.load(x), v128.load(x, 16), v128.load(y), v128.load(y, 16));
  }

  @inline static termIm(a: usize, row: usize, index: usize, m: usize): v128 {
    const x = a + index * POINT;
    const y = row + (m - 1 - index) * POINT;
    return Complex.im(v128.load(x), v128.load(x, 16), v128.load(y), v128.load(y, 16));
  }

  @inline static multiplyAll(out: usize, a: usize, b: usize, leaf: u32, count: u32, m: usize, adding: bool): void {
    for (let at: usize = 0, last = leaf + count; leaf < last; leaf++, at += m * POINT) {
      // The four children of a node have r = w, −w, iw, −iw.
      const w = TWIDDLES + (leaf >>> 2) * NODE;
      const turned = (leaf & 2) << 3;
      const rr = v128.xor(v128.load(w + turned), i64x2.splat((<i64>((leaf ^ (leaf >>> 1)) & 1)) << 63));
      const ri = v128.xor(v128.load(w + 16 - turned), i64x2.splat((<i64>(leaf & 1)) << 63));
      Leaf.multiply(out + at, a + at, b + at, m, rr, ri, adding);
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

/** Sets `out` to a·b, or adds that, on `count` leaves from node `leaf` on. `out` may be `b`, or both. */
export function multiplyLeaves(out: usize, a: usize, b: usize, leaf: u32, count: u32, adding: bool): void {
  if (leafPoints == 1) multiplyPoints(out, a, b, count, adding);
  else if (leafPoints == 2) Leaf.multiplyAll(out, a, b, leaf, count, 2, adding);
  else if (leafPoints == 3) Leaf.multiplyAll(out, a, b, leaf, count, 3, adding);
  else if (leafPoints == 5) Leaf.multiplyAll(out, a, b, leaf, count, 5, adding);
  else Leaf.multiplyAll(out, a, b, leaf, count, 7, adding);
}
