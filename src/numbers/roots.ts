// Certified roots of polynomials.
import { Ball, PrecisionError, withEnoughBits } from "./ball.js";
import type { Polynomial } from "./polynomial.js";

/** Narrows a ball that holds a simple root to a relative precision of about `bits`. */
export function refineRoot(polynomial: Polynomial, root: Ball, bits: number): Ball {
  if (polynomial.degree === 1) return polynomial.at(0).div(polynomial.at(1)).neg().toBall(bits);
  const derivative = polynomial.derivative();
  const ladder = [bits];
  while (ladder[0] > root.accuracy() && ladder[0] > 128) ladder.unshift((ladder[0] >> 1) + 32);
  // Cancellation in evaluating the polynomial costs bits, so the guard grows whenever a step falls short.
  let guard = 32;
  for (const wanted of ladder) {
    for (let attempt = 0; root.accuracy() < wanted; attempt++) {
      if (attempt > 24) throw new PrecisionError("Newton's method does not narrow a root");
      if (attempt) guard += Math.ceil(Math.min(wanted - root.accuracy(), wanted));
      // p(z)/(z − root) is a mean of p′ over the ball, so the step from any z in it lands around the root.
      const centre = root.midpoint(Math.max(root.bits, wanted + guard));
      const slopeBits = (wanted >> 1) + 2 * guard;
      const step = polynomial.ballAt(centre).withBits(slopeBits).div(derivative.ballAt(root.withBits(slopeBits)));
      const next = centre.sub(step);
      if (next.log2Radius() < root.log2Radius()) root = next;
    }
  }
  return root.withBits(bits);
}

/** p(zᵢ)/Π(zᵢ − zⱼ) for monic p: the step of the Weierstrass method. */
function correction(monic: Polynomial, points: readonly Ball[], index: number): Ball {
  const z = points[index];
  const product = points.reduce((total, other, j) => (j === index ? total : total.mul(z.sub(other))), Ball.of(1, z.bits));
  return monic.ballAt(z).div(product);
}

/** The Weierstrass method in doubles, on the polynomial scaled so that its roots are at most about 2. */
function roughRoots(monic: Polynomial): Ball[] {
  const n = monic.degree;
  const exact = monic.coefficients.map((c) => c.toBall(64));
  const scale = Math.ceil(Math.max(...exact.slice(0, n).map((c, power) => c.log2Upper() / (n - power))));
  const scaled = exact.map((c, power) => c.shift(scale * (power - n)).toNumber());
  const points = Array.from({ length: n }, (_, k) => [Math.cos((6.28 * k + 1) / n), Math.sin((6.28 * k + 1) / n)]);
  for (let round = 0, moved = 1; round < 500 && moved > 1e-13; round++) {
    moved = 0;
    for (const point of points) {
      const [x, y] = point;
      let [re, im, p, q] = [0, 0, 1, 0];
      for (let power = n; power >= 0; power--) [re, im] = [re * x - im * y + scaled[power], re * y + im * x];
      for (const other of points) {
        if (other !== point) [p, q] = [p * (x - other[0]) - q * (y - other[1]), p * (y - other[1]) + q * (x - other[0])];
      }
      const step = [(re * p + im * q) / (p * p + q * q), (im * p - re * q) / (p * p + q * q)];
      if (!step.every(Number.isFinite)) continue;
      [point[0], point[1]] = [x - step[0], y - step[1]];
      moved = Math.max(moved, Math.hypot(...step) / Math.hypot(x, y));
    }
  }
  return points.map(([x, y]) => Ball.complex(Ball.of(x, 64), Ball.of(y, 64)).shift(scale).midpoint());
}

/** Discs of radius n·|correction| that do not meet hold one root each, and a real centre means a real root. */
function certify(monic: Polynomial, points: readonly Ball[]): Ball[] {
  const bits = points[0].bits;
  const centres = points.map((z) => (z.imaginary().log2Upper() < z.log2Lower() - bits / 3 ? z.real() : z));
  const discs = centres.map((z, i) => z.widen(correction(monic, centres, i).log2Upper() + Math.log2(monic.degree) + 1e-6));
  const isClear = (disc: Ball, i: number): boolean =>
    disc.accuracy() > bits / 4 &&
    (disc.isReal || !disc.imaginary().containsZero()) &&
    discs.every((other, j) => j <= i || !disc.overlaps(other));
  if (!discs.every(isClear)) throw new PrecisionError("the roots of a polynomial are too close to separate");
  return discs;
}

/** Disjoint balls around the roots of a square-free polynomial with p(0) ≠ 0. A ball is real if its root is. */
export function isolateRoots(polynomial: Polynomial): Ball[] {
  const monic = polynomial.monic();
  if (monic.degree < 1) return [];
  if (monic.degree === 1) return [monic.at(0).neg().toBall(96)];
  const points = roughRoots(monic);
  return withEnoughBits(96, 1 << 15, (bits) => {
    points.forEach((z, i) => (points[i] = z.midpoint(bits)));
    for (let round = 0, isMoving = true; isMoving && round < bits; round++) {
      isMoving = false;
      points.forEach((z, i) => {
        const step = correction(monic, points, i);
        points[i] = z.sub(step).midpoint();
        isMoving ||= !step.containsZero() && step.log2Upper() > z.log2Lower() - bits / 3;
      });
    }
    return certify(monic, points);
  });
}
