// Real and complex balls. One rule: the result of every operation contains the true result for all points of its
// operands. There is no global precision; a result is rounded to the larger precision of its operands.
import { LimitError, PrecisionError } from "../errors.js";
import * as Int from "./integer.js";
import type { Integer } from "./integer.js";
import { approximateInverseRoot, approximateQuotient, type Approximation } from "./newton.js";
import { binaryPower } from "./power.js";

/** Radii are doubles, and every sum or product of them is inflated by this to cover its rounding. */
const UP = 1 + 2 ** -40;
/** A radius keeps this many bits; the midpoint's bits below them would be noise. */
const RADIUS_BITS = 30;
/** Rounding both parts of a midpoint down moves it by less than this many units. */
const ROUNDING = 1.5;
/** Up to here one BigInt division beats Newton's method. */
const NATIVE_DIVISION_BITS = 3000;
/** A product that would lose more limbs than this to rounding is made without them. */
const LEAST_DROPPED_LIMBS = 1000;
/** Logarithms are pushed outward by this, absolutely and relatively, to cover their rounding. */
const LOG_SLACK = 1e-9;

/** Exponents are doubles, in which the sum of two must stay exact. */
const MAX_EXPONENT = 2 ** 51;

/** An upper bound on value·2^exponent that does not underflow. */
function scaleUp(value: number, exponent: number): number {
  return value === 0 ? 0 : value * Int.powerOfTwo(Math.max(exponent, -400)) + 2 ** -400;
}

function endsInZeros(value: Integer, count: number): boolean {
  return typeof value === "bigint" ? BigInt.asUintN(count, value) === 0n : Int.twos(value) >= count;
}

function outward(logarithm: number, direction: 1 | -1): number {
  return Number.isFinite(logarithm) ? logarithm + direction * (LOG_SLACK + Math.abs(logarithm) * 2 ** -50) : logarithm;
}

/** A midpoint's modulus is lead·2^size units, to a relative 2⁻⁴⁵. */
interface Modulus {
  readonly size: number;
  readonly lead: number;
}

/** Below this, the parts of a midpoint can be measured as doubles. */
const DOUBLE_LIMIT = 2 ** 1000;
/** Rounding a midpoint to this many bits or more moves it too little to need a new measure. */
const STEADY_BITS = 60;

/** Turning a BigInt into a double is a slow call, so it is made once for each part. */
function measure(re: Integer, im: Integer | null): Modulus {
  let x = typeof re === "bigint" ? Number(re) : Infinity;
  let y = im === null ? 0 : typeof im === "bigint" ? Number(im) : Infinity;
  const largest = Math.max(Math.abs(x), Math.abs(y));
  let size = 0;
  if (largest >= DOUBLE_LIMIT) {
    size = Math.max(Int.size(re), Int.size(im ?? 0n));
    x = Int.toScaledNumber(re, size);
    y = im === null ? 0 : Int.toScaledNumber(im, size);
  } else if (largest) {
    size = Int.exponentOf(largest);
    x *= Int.powerOfTwo(-size);
    y *= Int.powerOfTwo(-size);
  }
  return { size, lead: Math.sqrt(x * x + y * y) };
}

/** What is left of a ball that went to another thread: no methods. `Ball.revive` restores it. */
export type BallData = Pick<Ball, "re" | "im" | "radius" | "exponent" | "bits">;

/** The disc (re + i·im ± radius)·2^exponent, or the interval if `im` is null. */
export class Ball {
  /** The midpoint's `Modulus`. */
  private readonly size: number;
  private readonly lead: number;

  private constructor(
    readonly re: Integer,
    readonly im: Integer | null,
    readonly radius: number,
    readonly exponent: number,
    readonly bits: number,
    modulus = measure(re, im),
  ) {
    if (Math.abs(exponent) > MAX_EXPONENT) throw new LimitError("a value's binary exponent is past the limit of 2^51");
    this.size = modulus.size;
    this.lead = modulus.lead;
  }

  private get modulus(): Modulus {
    return { size: this.size, lead: this.lead };
  }

  /** Rounds (re + i·im ± radius·2^radiusShift)·2^exponent to `bits`. */
  static round(
    re: Integer,
    im: Integer | null,
    radius: number,
    radiusShift: number,
    exponent: number,
    bits: number,
  ): Ball {
    const modulus = measure(re, im);
    const { size, lead } = modulus;
    const noise = radius ? Int.exponentOf(radius) + radiusShift - RADIUS_BITS : 0;
    let drop = Math.max(0, size - bits, noise);
    // Dropping whole limbs from a long midpoint needs no copy.
    if (size - drop > Int.NATIVE_BITS) drop -= drop % 32;
    const kept = scaleUp(radius, radiusShift - drop) * UP;
    if (!drop) return new Ball(re, im === 0n && !kept ? null : im, kept, exponent, bits, modulus);
    const staysExact = !radius && endsInZeros(re, drop) && endsInZeros(im ?? 0n, drop);
    const rounded = im === null || (staysExact && im === 0n) ? null : Int.shift(im, -drop);
    const steady = size - drop >= STEADY_BITS ? { size: size - drop, lead } : undefined;
    return new Ball(Int.shift(re, -drop), rounded, staysExact ? 0 : kept + ROUNDING, exponent + drop, bits, steady);
  }

  /** An integer, or the exact value of a double. */
  static of(value: Integer | number, bits: number): Ball {
    if (typeof value !== "number") return Ball.round(value, null, 0, 0, 0, bits);
    if (Number.isInteger(value)) return Ball.of(Int.smallBigInt(value), bits);
    const shift = Math.min(53 - Int.exponentOf(value), 1000);
    return Ball.round(BigInt(Math.round(value * 2 ** shift)), null, shift === 1000 ? 1 : 0, 0, -shift, bits);
  }

  static ratio(numerator: Integer, denominator: Integer, bits: number): Ball {
    return denominator === 1n ? Ball.of(numerator, bits) : Ball.of(numerator, bits).div(Ball.of(denominator, bits));
  }

  static complex(re: Ball, im: Ball): Ball {
    return re.add(im.timesI());
  }

  /** A ball from its fields, such as those of one that came from another thread. */
  static revive({ re, im, radius, exponent, bits }: BallData): Ball {
    return new Ball(re, im, radius, exponent, bits);
  }

  get isReal(): boolean {
    return this.im === null;
  }

  get isExactZero(): boolean {
    return !this.lead && !this.radius;
  }

  withBits(bits: number): Ball {
    if (bits >= this.size) return new Ball(this.re, this.im, this.radius, this.exponent, bits, this.modulus);
    return Ball.round(this.re, this.im, this.radius, 0, this.exponent, bits);
  }

  /** The midpoint as an exact value, at a new precision. */
  midpoint(bits = this.bits): Ball {
    const { re, im, exponent, modulus } = this.withBits(bits);
    return new Ball(re, im, 0, exponent, bits, modulus);
  }

  /** Adds 2^log2Error to the radius. The error is complex unless this ball is real and `isReal` stays true. */
  widen(log2Error: number, isReal = true): Ball {
    if (log2Error === -Infinity) return this;
    if (!(log2Error < Infinity)) throw new PrecisionError("an error bound is infinite");
    const exponent = Math.floor(log2Error) - RADIUS_BITS + 1;
    // A sum would copy a long midpoint, to give it places that its radius hides anyway.
    if (typeof this.re !== "bigint" && this.radius >= 1 && (isReal || this.im !== null)) {
      const lift = Math.max(0, exponent - this.exponent);
      const added = scaleUp(2 ** (log2Error - exponent) * UP, exponent - this.exponent - lift);
      return Ball.round(this.re, this.im, scaleUp(this.radius, -lift) + added, lift, this.exponent, this.bits);
    }
    return this.add(new Ball(0n, isReal ? null : 0n, 2 ** (log2Error - exponent) * UP, exponent, this.bits));
  }

  /** The real part. It is also the way to use outside knowledge that a value is real. */
  real(): Ball {
    return this.im === null ? this : new Ball(this.re, null, this.radius, this.exponent, this.bits);
  }

  imaginary(): Ball {
    return new Ball(this.im ?? 0n, null, this.im === null ? 0 : this.radius, this.exponent, this.bits);
  }

  conjugate(): Ball {
    if (this.im === null) return this;
    return new Ball(this.re, Int.negate(this.im), this.radius, this.exponent, this.bits, this.modulus);
  }

  neg(): Ball {
    const im = this.im && Int.negate(this.im);
    return new Ball(Int.negate(this.re), im, this.radius, this.exponent, this.bits, this.modulus);
  }

  timesI(): Ball {
    return this.isExactZero
      ? this
      : new Ball(Int.negate(this.im ?? 0n), this.re, this.radius, this.exponent, this.bits);
  }

  /** This times 2^count. */
  shift(count: number): Ball {
    return new Ball(this.re, this.im, this.radius, this.exponent + count, this.bits, this.modulus);
  }

  private lift(other: Ball | number | bigint): Ball {
    return other instanceof Ball ? other : Ball.of(other, this.bits);
  }

  /** In a sum to so many bits, this is not needed below that precision, nor is the other term below this one's noise. */
  private leastExponent(bits: number): number {
    if (this.isExactZero) return -Infinity;
    return this.exponent + Math.max(this.size - bits - 4, this.radius >= 1 ? -RADIUS_BITS : -Infinity);
  }

  private combine(other: Ball, flip: 0 | -1): Ball {
    const bits = Math.max(this.bits, other.bits);
    const finest = Math.min(this.isExactZero ? Infinity : this.exponent, other.isExactZero ? Infinity : other.exponent);
    const exponent = finest === Infinity ? 0 : Math.max(finest, this.leastExponent(bits), other.leastExponent(bits));
    const a = this.exponent - exponent;
    const b = other.exponent - exponent;
    const re = Int.addShifted(this.re, a, other.re, b, flip);
    const isReal = this.im === null && other.im === null;
    const im = isReal ? null : Int.addShifted(this.im ?? 0n, a, other.im ?? 0n, b, flip);
    const rounding = (a < 0 && this.lead ? ROUNDING : 0) + (b < 0 && other.lead ? ROUNDING : 0);
    const lift = Math.max(0, this.radius ? a : 0, other.radius ? b : 0);
    const radius = scaleUp(this.radius, a - lift) + scaleUp(other.radius, b - lift) + scaleUp(rounding, -lift);
    return Ball.round(re, im, radius, lift, exponent, bits);
  }

  add(other: Ball | number | bigint): Ball {
    return this.combine(this.lift(other), 0);
  }

  sub(other: Ball | number | bigint): Ball {
    return this.combine(this.lift(other), -1);
  }

  mul(factor: Ball | number | bigint): Ball {
    const other = this.lift(factor);
    const bits = Math.max(this.bits, other.bits);
    const isRough = this.im === null && other.im === null && (this.radius || other.radius);
    const spareLimbs = isRough ? Math.floor((this.size + other.size - bits) / 32) - 2 : 0;
    const dropped = spareLimbs > LEAST_DROPPED_LIMBS ? 32 * spareLimbs : 0;
    let re = dropped ? Int.multiplyHigh(this.re, other.re, spareLimbs) : Int.multiply(this.re, other.re);
    let im: Integer | null = null;
    if (this.im !== null && other.im !== null) {
      re = Int.subtract(re, Int.multiply(this.im, other.im));
      const cross = Int.multiply(this.re, other.im);
      im = Int.add(cross, this === other ? cross : Int.multiply(this.im, other.re));
    } else if (this.im !== null) im = Int.multiply(this.im, other.re);
    else if (other.im !== null) im = Int.multiply(this.re, other.im);
    const lift = Math.max(other.radius ? this.size : 0, this.radius ? other.size : 0);
    const radius =
      scaleUp(this.lead * other.radius, this.size - lift) +
      scaleUp(other.lead * this.radius, other.size - lift) +
      scaleUp(this.radius * other.radius, -lift);
    if (!dropped) return Ball.round(re, im, radius, lift, this.exponent + other.exponent, bits);
    // Dropping limbs moved the midpoint by less than two new units.
    const shift = Math.max(0, lift - dropped);
    const total = scaleUp(radius, lift - dropped - shift) + scaleUp(2, -shift);
    return Ball.round(re, im, total, shift, this.exponent + other.exponent + dropped, bits);
  }

  square(): Ball {
    return this.mul(this);
  }

  /** |z|², which is real. */
  norm(): Ball {
    return this.mul(this.conjugate()).real();
  }

  abs(): Ball {
    if (this.im === null) return Int.sign(this.re) < 0 ? this.neg() : this;
    return this.containsZero() ? Ball.of(0, this.bits).widen(this.log2Upper()) : this.norm().sqrt();
  }

  /** For a whole exponent. `root`, and `power` in elementary.ts, take the others. */
  pow(exponent: number): Ball {
    // A power that is exact, such as one of ten, is one step.
    const isExact = !this.radius && this.im === null && this.size * exponent <= Math.min(this.bits, Int.NATIVE_BITS);
    if (isExact && typeof this.re === "bigint" && Number.isSafeInteger(exponent) && exponent > 1) {
      return Ball.round(this.re ** Int.smallBigInt(exponent), null, 0, 0, this.exponent * exponent, this.bits);
    }
    return binaryPower<Ball>(this, exponent, {
      one: () => Ball.of(1, this.bits),
      mul: (a, b) => a.mul(b),
      inverse: (value) => value.inverse(),
    });
  }

  inverse(): Ball {
    return Ball.of(1, this.bits).div(this);
  }

  div(divisor: Ball | number | bigint): Ball {
    const other = this.lift(divisor);
    const bits = Math.max(this.bits, other.bits);
    if (other.containsZero()) throw new PrecisionError("a divisor cannot be told from zero");
    if (other.im !== null) return this.mul(other.conjugate()).div(other.withBits(bits).norm());
    if (bits <= NATIVE_DIVISION_BITS) return this.divideNatively(other, bits);
    if (this.im === null && this.lead && !other.isPowerOfTwo(1)) return this.divideByNewton(other, bits);
    return this.mul(other.withBits(bits + 8).inverseRoot(1)).withBits(bits);
  }

  /** Whether this is ± a power of 2ⁿ. Then its inverse n-th root is exact, and is kept so. */
  private isPowerOfTwo(n: number): boolean {
    if (this.radius) return false;
    const twos = Int.twos(this.re);
    return twos >= this.size - 1 && (twos + this.exponent) % n === 0;
  }

  /** The real ball around what `approximate` finds, when it is asked for this accuracy. */
  private static around(approximate: (limbs: number) => Approximation, accuracy: number, bits: number): Ball {
    const limbs = Math.ceil((Math.max(0, Math.min(bits, accuracy)) + 4) / 32);
    const { value, exponent } = approximate(limbs);
    return Ball.round(value, null, 2, Int.size(value) - 32 * limbs, exponent, bits);
  }

  private divideByNewton(other: Ball, bits: number): Ball {
    const accuracy = Math.min(this.accuracy(), other.accuracy());
    const scaled = Ball.around((limbs) => approximateQuotient(this.re, other.re, limbs), accuracy, bits);
    const quotient = scaled.shift(this.exponent - other.exponent);
    // |a/b − a₀/b₀| ≤ (|Δa| + |a₀/b₀|·|Δb|)/|b|.
    const least = other.log2Lower();
    return quotient.widen(this.log2Radius() - least).widen(quotient.log2Upper() + other.log2Radius() - least);
  }

  private divideNatively(other: Ball, bits: number): Ball {
    const lift = Math.max(0, bits + other.size - this.size);
    const divisor = Int.toBigInt(other.re);
    const re = Int.toBigInt(this.re) << Int.smallBigInt(lift);
    const im = this.im === null ? 0n : Int.toBigInt(this.im) << Int.smallBigInt(lift);
    const reQuotient = re / divisor;
    const imQuotient = im / divisor;
    const exponent = this.exponent - other.exponent - lift;
    const isExact = !this.radius && !other.radius && reQuotient * divisor === re && imQuotient * divisor === im;
    // |a/b − a₀/b₀| ≤ (|Δa| + |a₀/b₀|·|Δb|)/(|b₀| − |Δb|), in units of 2^(lift − other.size + spread).
    const spread = other.radius ? Math.max(this.radius ? 0 : -Infinity, this.size - other.size) : 0;
    const moved = scaleUp((this.lead / other.lead) * other.radius, this.size - other.size - spread);
    const least = other.lead / UP - scaleUp(other.radius, -other.size);
    const unit = lift - other.size + spread;
    const radius = (scaleUp(this.radius, -spread) + moved) / least;
    const shift = radius ? Math.max(0, unit) : 0;
    const total = scaleUp(radius, unit - shift) + scaleUp(isExact ? 0 : ROUNDING, -shift);
    return Ball.round(reQuotient, this.im === null ? null : imQuotient, total, shift, exponent, bits);
  }

  /** The principal value of z^(−1/n), to 45 bits. */
  private seedInverseRoot(n: number): Ball {
    const scale = Math.floor((this.exponent + this.size) / n);
    const modulus = this.lead ** (-1 / n) * 2 ** (-(this.exponent + this.size - scale * n) / n);
    const x = Int.toScaledNumber(this.re, this.size);
    if (this.im === null && (x > 0 || n === 1)) return Ball.of(Math.sign(x) * modulus, 53).shift(-scale);
    const im = this.im ?? 0n;
    if (this.im !== null && x < 0 && this.imaginary().containsZero()) {
      throw new PrecisionError("a root was taken on its branch cut, the negative real axis");
    }
    const angle = (Math.atan2(Math.abs(Int.toScaledNumber(im, this.size)), x) / n) * (Int.sign(im) < 0 ? 1 : -1);
    const [re, imaginary] = [Math.cos(angle), Math.sin(angle)].map((part) =>
      BigInt(Math.round(part * modulus * 2 ** 52)),
    );
    return new Ball(re, imaginary, 0, -scale - 52, 56);
  }

  /** The principal value of z^(−1/n), for n up to 2²⁰. */
  inverseRoot(n: number): Ball {
    if (this.containsZero()) throw new PrecisionError("a root was taken of a value that cannot be told from zero");
    const isReal = this.im === null && (n === 1 || this.sign() > 0);
    if ((n === 1 || n === 2) && isReal && this.bits > NATIVE_DIVISION_BITS && !this.isPowerOfTwo(n)) {
      return this.inverseRootByNewton(n);
    }
    return this.refineInverseRoot(n, this.seedInverseRoot(n));
  }

  private inverseRootByNewton(n: 1 | 2): Ball {
    const spare = Math.abs(this.exponent % n);
    const midpoint = Int.shift(this.re, spare);
    const scaled = Ball.around((limbs) => approximateInverseRoot(midpoint, n, limbs), this.accuracy(), this.bits);
    // By the mean value theorem, a move of Δz changes it by at most |Δz|·|z|^(−1 − 1/n)/n.
    const moved = this.log2Radius() - (1 + 1 / n) * this.log2Lower() - (n - 1);
    return scaled.shift((spare - this.exponent) / n).widen(moved);
  }

  private refineInverseRoot(n: number, seed: Ball): Ball {
    const guard = 8 + Math.ceil(Math.log2(n));
    const half = (this.bits >> 1) + guard;
    const rough = half <= 40 + guard || half >= this.bits ? seed : this.withBits(half).refineInverseRoot(n, seed);
    // For any y, z^(−1/n) = y·(1 − e)^(−1/n) with e = 1 − z·yⁿ, and that series past e/n is below 2|e|².
    const y = rough.midpoint(Math.max(half, 53)).withBits(this.bits + guard);
    const excess = this.mul(y.pow(n)).sub(1);
    if (excess.log2Upper() > -1) throw new PrecisionError("a ball is too wide for its root");
    const step = y.withBits(half + guard).mul(excess.withBits(half + guard));
    const error = y.log2Upper() + 2 * excess.log2Upper() + 1;
    const scaled = n <= 2 ? step.shift(1 - n) : step.div(n);
    return y.sub(scaled).widen(error).withBits(this.bits);
  }

  /** The principal n-th root. */
  root(n: number): Ball {
    if (n === 1 || this.isExactZero) return this;
    if (n === 2 && this.im === null && this.sign() < 0) return this.neg().root(2).timesI();
    if (n === 2 && this.im === null && this.sign() > 0 && this.bits <= NATIVE_DIVISION_BITS) return this.sqrtNatively();
    return this.mul(this.inverseRoot(n).pow(n - 1));
  }

  private sqrtNatively(): Ball {
    const least = Math.max(0, 2 * this.bits + 4 - this.size);
    const lift = least + Math.abs((this.exponent - least) % 2);
    const square = Int.toBigInt(this.re) << BigInt(lift);
    const root = Int.nativeSqrt(square);
    const exponent = (this.exponent - lift) / 2;
    const rounded = Ball.round(root, null, root * root === square ? 0 : 1, 0, exponent, this.bits);
    if (!this.radius) return rounded;
    // |√a − √a₀| ≤ |a − a₀|/√a₀.
    return rounded.widen(this.log2Radius() - this.midpoint(64).log2Lower() / 2 + 1e-6);
  }

  sqrt(): Ball {
    return this.root(2);
  }

  containsZero(): boolean {
    return this.lead / UP <= scaleUp(this.radius, -this.size) * UP;
  }

  overlaps(other: Ball): boolean {
    return this.sub(other).containsZero();
  }

  /** True only if the other ball certainly lies within this one. */
  contains(other: Ball): boolean {
    if (this.isReal && !other.isReal) return false;
    const centre = this.midpoint(Math.max(this.size, other.size) + 2 * RADIUS_BITS);
    const gap = other.sub(centre);
    if (gap.isExactZero || gap.log2Upper() < this.log2Radius() - 1e-6 - Math.abs(this.exponent) * 2 ** -48) return true;
    // Equal radii are within the slack of the logarithms.
    const isConcentric = other.midpoint(other.size).sub(centre).isExactZero;
    return isConcentric && other.exponent === this.exponent && other.radius <= this.radius;
  }

  /** The value of a ball that is exactly a whole number below 2⁵³. */
  safeInteger(): number | undefined {
    const nearest = Math.round(this.toNumber());
    return Number.isSafeInteger(nearest) && this.sub(nearest).isExactZero ? nearest : undefined;
  }

  /** The sign of every point of a real ball, or 0 if it contains zero. */
  sign(): number {
    return this.containsZero() ? 0 : Int.sign(this.re);
  }

  /** Bounds on log₂|z| over the ball. */
  log2Upper(): number {
    const size = this.lead ? this.size : 0;
    return outward(this.exponent + size + Math.log2(this.lead + scaleUp(this.radius, -size)), 1);
  }

  log2Lower(): number {
    if (this.containsZero()) return -Infinity;
    return outward(this.exponent + this.size + Math.log2(this.lead / UP - scaleUp(this.radius, -this.size)), -1);
  }

  log2Radius(): number {
    return outward(this.exponent + Math.log2(this.radius), 1);
  }

  /** Bits of the midpoint that the radius leaves certain. */
  accuracy(): number {
    return this.radius ? this.log2Lower() - this.log2Radius() : Infinity;
  }

  /** The real part of the midpoint, approximately. */
  toNumber(): number {
    // The largest doubles are above 2¹⁰²³, and 2¹⁰²⁴ is not one.
    return this.lead ? 2 * Int.toScaledNumber(this.re, this.size) * 2 ** (this.size + this.exponent - 1) : 0;
  }

  /** The integer nearest to the real part of the midpoint. */
  nearestInteger(): Integer {
    return Int.shift(Int.add(Int.shift(this.re, this.exponent + 1), 1n), -1);
  }

  /** The value of a ball that is known to hold an integer. */
  onlyInteger(): Integer {
    if (this.log2Radius() > -2) throw new PrecisionError("a ball is too wide to hold just one integer");
    const integer = this.nearestInteger();
    if (!this.overlaps(Ball.of(integer, this.bits + 8))) throw new Error("a ball that must hold an integer holds none");
    return integer;
  }
}

/** Runs `compute` with more and more bits, until no ball is too wide. */
export function withEnoughBits<T>(first: number, most: number, compute: (bits: number) => T): T {
  for (let bits = Math.ceil(first); ; bits = Math.min(2 * bits, Math.ceil(most))) {
    try {
      return compute(bits);
    } catch (error) {
      if (!(error instanceof PrecisionError) || bits >= most) throw error;
    }
  }
}
