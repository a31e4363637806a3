// The spectra of a product's planes: plane p is the sum of the products of the operands' planes i and p − i. A few leaves
// of every plane are copied out, so the results can take their place, and each sum stays in registers to its end.
// Each leaf meets many others, so one of three points is first split into single points by a radix-3 step.
import { Complex, Fused } from "./complex";
import { depth, leafPoints, POINT } from "./plan";
import { reverseBits, storeRoots } from "./twiddles";

/** Leaves that are done together. It matches src/engine/planes.ts. */
const STRIP: u32 = 16;
/** For each leaf of a strip, modulo x³ − r, a cube root of r and its square. */
const ROOTS: usize = memory.data(<i32>(STRIP * 2 * POINT), 16);
const ROOTS_END: usize = ROOTS + STRIP * 2 * POINT;
/** The inverse of 3 modulo 2³². So r to this power is a cube root of r, whose order is a power of 2. */
const THIRD: u32 = 0xaaaaaaab;
/** The two parts of a cube root of 1. An engine would build them anew at each use, were they not read from memory. */
const COSINE: usize = memory.data<f64>([-0.5, -0.5], 16);
const SINE: usize = memory.data<f64>([0.8660254037844386, 0.8660254037844386], 16);

@unmanaged
class Planes {
  /** The first plane, and the bytes from one to the next. Those of b are the last of `inCount`, and may be those of a. */
  first: usize;
  stride: usize;
  aCount: u32;
  bCount: u32;
  inCount: u32;
  outCount: u32;
  /** A strip of each plane. */
  copies: usize;
  /** If not 0, the top plane of the result is added to the one below it, with this weight. */
  topWeight: u32;
}

function findRoots(leaf: u32): void {
  for (let at = ROOTS; at < ROOTS_END; at += POINT) {
    const isSecond = (<u32>((at - ROOTS) / POINT)) & 1;
    const power = THIRD << isSecond;
    storeRoots(at, ((reverseBits(leaf) >>> (32 - depth)) * 8 + 1) * power, 4 * power, depth + 3);
    leaf += isSecond;
  }
}

/** The values of each leaf at ρ, ωρ and ω²ρ, where ρ is its cube root and ω that of 1. */
function splitThirds(out: usize, leaf: usize): void {
  const cosine = v128.load(COSINE);
  const sine = v128.load(SINE);
  for (let root = ROOTS; root < ROOTS_END; root += 2 * POINT, leaf += 3 * POINT, out += 3 * POINT) {
    const br = Complex.re(v128.load(leaf, 32), v128.load(leaf, 48), v128.load(root), v128.load(root, 16));
    const bi = Complex.im(v128.load(leaf, 32), v128.load(leaf, 48), v128.load(root), v128.load(root, 16));
    const cr = Complex.re(v128.load(leaf, 64), v128.load(leaf, 80), v128.load(root, 32), v128.load(root, 48));
    const ci = Complex.im(v128.load(leaf, 64), v128.load(leaf, 80), v128.load(root, 32), v128.load(root, 48));
    const ar = v128.load(leaf);
    const ai = v128.load(leaf, 16);
    const sumR = f64x2.add(br, cr);
    const sumI = f64x2.add(bi, ci);
    v128.store(out, f64x2.add(ar, sumR));
    v128.store(out, f64x2.add(ai, sumI), 16);
    const midR = Fused.add(ar, sumR, cosine);
    const midI = Fused.add(ai, sumI, cosine);
    const gapR = f64x2.mul(f64x2.sub(br, cr), sine);
    const gapI = f64x2.mul(f64x2.sub(bi, ci), sine);
    v128.store(out, f64x2.sub(midR, gapI), 32);
    v128.store(out, f64x2.add(midI, gapR), 48);
    v128.store(out, f64x2.add(midR, gapI), 64);
    v128.store(out, f64x2.sub(midI, gapR), 80);
  }
}

/** Undoes `splitThirds` in place, times three. */
function joinThirds(leaf: usize): void {
  const cosine = v128.load(COSINE);
  const sine = v128.load(SINE);
  for (let root = ROOTS; root < ROOTS_END; root += 2 * POINT, leaf += 3 * POINT) {
    const ar = v128.load(leaf);
    const ai = v128.load(leaf, 16);
    const br = v128.load(leaf, 32);
    const bi = v128.load(leaf, 48);
    const cr = v128.load(leaf, 64);
    const ci = v128.load(leaf, 80);
    const sumR = f64x2.add(br, cr);
    const sumI = f64x2.add(bi, ci);
    v128.store(leaf, f64x2.add(ar, sumR));
    v128.store(leaf, f64x2.add(ai, sumI), 16);
    const midR = Fused.add(ar, sumR, cosine);
    const midI = Fused.add(ai, sumI, cosine);
    const gapR = f64x2.mul(f64x2.sub(br, cr), sine);
    const gapI = f64x2.mul(f64x2.sub(bi, ci), sine);
    let re = f64x2.add(midR, gapI);
    let im = f64x2.sub(midI, gapR);
    let wr = v128.load(root);
    let wi = v128.load(root, 16);
    v128.store(leaf, Complex.conjugateRe(re, im, wr, wi), 32);
    v128.store(leaf, Complex.conjugateIm(re, im, wr, wi), 48);
    re = f64x2.sub(midR, gapI);
    im = f64x2.add(midI, gapR);
    wr = v128.load(root, 32);
    wi = v128.load(root, 48);
    v128.store(leaf, Complex.conjugateRe(re, im, wr, wi), 64);
    v128.store(leaf, Complex.conjugateIm(re, im, wr, wi), 80);
  }
}

/** A strip of `bytes` bytes: the sum of the products of the strips from `a` up to `aLast` with those from `b` down. */
function sumStrip(out: usize, a: usize, aLast: usize, b: usize, bytes: usize): void {
  for (const end = out + bytes; out < end; out += 4 * POINT, a += 4 * POINT, aLast += 4 * POINT, b += 4 * POINT) {
    let re0 = f64x2.splat(0),
      im0 = re0,
      re1 = re0,
      im1 = re0,
      re2 = re0,
      im2 = re0,
      re3 = re0,
      im3 = re0;
    let x = a;
    let y = b;
    do {
      let xr = v128.load(x),
        xi = v128.load(x, 16),
        yr = v128.load(y),
        yi = v128.load(y, 16);
      // Engines put off arithmetic until a store needs it. Storing the sums at every step frees the registers in time.
      v128.store(out, (re0 = Complex.addRe(re0, xr, xi, yr, yi)));
      v128.store(out, (im0 = Complex.addIm(im0, xr, xi, yr, yi)), 16);
      xr = v128.load(x, 32);
      xi = v128.load(x, 48);
      yr = v128.load(y, 32);
      yi = v128.load(y, 48);
      v128.store(out, (re1 = Complex.addRe(re1, xr, xi, yr, yi)), 32);
      v128.store(out, (im1 = Complex.addIm(im1, xr, xi, yr, yi)), 48);
      xr = v128.load(x, 64);
      xi = v128.load(x, 80);
      yr = v128.load(y, 64);
      yi = v128.load(y, 80);
      v128.store(out, (re2 = Complex.addRe(re2, xr, xi, yr, yi)), 64);
      v128.store(out, (im2 = Complex.addIm(im2, xr, xi, yr, yi)), 80);
      xr = v128.load(x, 96);
      xi = v128.load(x, 112);
      yr = v128.load(y, 96);
      yi = v128.load(y, 112);
      v128.store(out, (re3 = Complex.addRe(re3, xr, xi, yr, yi)), 96);
      v128.store(out, (im3 = Complex.addIm(im3, xr, xi, yr, yi)), 112);
      x += bytes;
      y -= bytes;
    } while (x <= aLast);
  }
}

function addMultiple(at: usize, from: usize, bytes: usize, weight: u32): void {
  const factor = f64x2.splat(<f64>weight);
  const end = at + bytes;
  do {
    v128.store(at, Fused.add(v128.load(at), v128.load(from), factor));
    from += 16;
  } while ((at += 16) < end);
}

/** Works on the leaves `from` to `to` − 1, which are multiples of `STRIP`. A leaf has one point or three. */
export function multiplyPlanes(address: usize, from: u32, to: u32): void {
  const planes = changetype<Planes>(address);
  const hasThirds = leafPoints == 3;
  const bytes = STRIP * leafPoints * POINT;
  const a = planes.copies;
  const b = a + (planes.inCount - planes.bCount) * bytes;
  const isSquare = a == b;
  const inverses = planes.outCount - <u32>(planes.topWeight != 0);
  for (; from < to; from += STRIP) {
    const first = planes.first + from * leafPoints * POINT;
    if (hasThirds) findRoots(from);
    for (let plane: u32 = 0; plane < planes.inCount; plane++) {
      if (hasThirds) splitThirds(a + plane * bytes, first + plane * planes.stride);
      else memory.copy(a + plane * bytes, first + plane * planes.stride, bytes);
    }
    for (let plane = planes.aCount + planes.bCount - 1; plane--;) {
      // A square takes only the pairs with i ≤ p − i. From the top down, each plane is doubled once it passes p/2.
      const passing = a + ((plane + 1) >>> 1) * bytes;
      if (isSquare && plane & 1) addMultiple(passing, passing, bytes, 1);
      if (plane >= planes.outCount) continue;
      const out = first + plane * planes.stride;
      const highest = min(plane, planes.bCount - 1);
      const aLast = a + min(isSquare ? plane >>> 1 : plane, planes.aCount - 1) * bytes;
      sumStrip(out, a + (plane - highest) * bytes, aLast, b + highest * bytes, bytes);
      // A top plane that is not transformed back stays as single points, for the next one down to take in.
      if (plane == inverses) continue;
      if (planes.topWeight && plane == inverses - 1) addMultiple(out, out + planes.stride, bytes, planes.topWeight);
      if (hasThirds) joinThirds(out);
    }
  }
}
