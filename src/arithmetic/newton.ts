// Quotients and inverse roots of long integers. The whole of Newton's iteration runs within the kernel's memory, and the
// leading half of each residual's product, which is known, wraps around. docs/bounds.md bounds the errors.
import type { Arena } from "../engine/arena.js";
import { arenaFor } from "../engine/products.js";
import { endPlace, keepResult, leading, productAt, type Scaled, scaledProduct, sumAt } from "../engine/scaled.js";
import { limbCount, load, store } from "../engine/stored.js";
import { trailingZeros } from "../engine/limbs.js";
import * as Int from "./integer.js";
import type { Integer } from "./integer.js";

/** value·2^exponent, within a relative 2^(−32·limbs) of what was asked for. */
export interface Approximation {
  readonly value: Integer;
  readonly exponent: number;
}

/** BigInt finds the first approximation, to at most so many limbs. */
const SEED_LIMBS = 28;

/** One step from a precision of so many limbs is enough for `limbs`. */
function halfOf(limbs: number): number {
  return (limbs >> 1) + 1;
}

/** Puts what matters of a value into the arena. Its lowest limbs do not, nor do those that are zero. */
function storeLeading(space: Arena, value: Integer, limbs: number): Scaled {
  const whole = Int.toLimbs(value);
  const place = Math.max(whole.length - limbs - 3, Math.floor(trailingZeros(whole) / 32));
  return { number: store(space, whole.subarray(place)), place };
}

function loadScaled(space: Arena, { number, place }: Scaled): Approximation {
  return { value: Int.fromLimbs(load(space, number)), exponent: 32 * place };
}

function seed(space: Arena, x: Scaled, n: 1 | 2, limbs: number): Scaled {
  const { number, place } = leading(x, limbs);
  const spare = Math.abs(place % n);
  const value = Int.toBigInt(Int.fromLimbs(load(space, number))) << BigInt(32 * spare);
  const lift = Math.ceil(limbCount(number) / n) + limbs + 2;
  const power = (1n << BigInt(32 * n * lift)) / value;
  const root = n === 1 ? power : Int.nativeSqrt(power);
  return { number: store(space, Int.toLimbs(root)), place: -lift - (place - spare) / n };
}

/** target − x·y, halved if n is 2. The product must be within a relative 4·B^−halfOf(limbs) of the target. */
function residual(space: Arena, target: Scaled, x: Scaled, y: Scaled, n: 1 | 2, limbs: number): Scaled {
  const end = endPlace(target);
  const places = { from: end - limbs - 2, to: end - halfOf(limbs) + 2 };
  return sumAt(space, target, productAt(space, leading(x, limbs), y, places), -1, places, n === 2);
}

/** y + slope·excess. */
function corrected(space: Arena, y: Scaled, slope: Scaled, excess: Scaled, limbs: number): Scaled {
  const end = endPlace(y);
  return sumAt(space, y, scaledProduct(space, slope, excess), 0, { from: end - limbs - 2, to: end + 2 });
}

/** x^(−1/n), by the step y + y·(1 − x·yⁿ)/n. */
function inverseRoot(space: Arena, x: Scaled, n: 1 | 2, limbs: number): Scaled {
  if (limbs <= SEED_LIMBS) return seed(space, x, n, limbs);
  return keepResult(space, () => {
    const y = inverseRoot(space, x, n, halfOf(limbs));
    const excess = keepResult(space, () => {
      const one = { number: store(space, Int32Array.of(1)), place: 0 };
      return residual(space, one, x, n === 1 ? y : scaledProduct(space, y, y), n, limbs);
    });
    return corrected(space, y, y, excess, limbs);
  });
}

/** No product of the iteration is longer than twice the precision, with a few limbs to spare. */
function arenaForLimbs(limbs: number): Arena {
  return arenaFor(64 * (limbs + 8));
}

/** x^(−1/n), for an x that is not 0, and is positive if n is 2. */
export function approximateInverseRoot(x: Integer, n: 1 | 2, limbs: number): Approximation {
  const space = arenaForLimbs(limbs);
  return loadScaled(space, inverseRoot(space, storeLeading(space, x, limbs), n, limbs));
}

/** a/b, where neither is 0. Karp and Markstein's last step, q + (a − bq)/b, needs 1/b to only half the precision. */
export function approximateQuotient(a: Integer, b: Integer, limbs: number): Approximation {
  const space = arenaForLimbs(limbs);
  const half = halfOf(limbs);
  const [numerator, divisor] = [a, b].map((value) => storeLeading(space, value, limbs));
  const reciprocal = inverseRoot(space, divisor, 1, half);
  const rough = keepResult(space, () => leading(scaledProduct(space, leading(numerator, half), reciprocal), half));
  const excess = keepResult(space, () => residual(space, numerator, divisor, rough, 1, limbs));
  return loadScaled(space, corrected(space, rough, reciprocal, excess, limbs));
}
