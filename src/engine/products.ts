// Products of integers that the host holds: each call copies its operands into the arena and its result out.
import { arena, type Arena } from "./arena.js";
import { TRANSFORM_COSTS } from "./fitted.js";
import type { Address } from "./kernel.js";
import type { Limbs } from "./limbs.js";
import { chooseMethod, type Estimate } from "./series-plan.js";
import {
  dropLimbs,
  keepOnly,
  limbCount,
  load,
  productByTransform,
  SPECTRA_BYTES,
  store,
  type Stored,
  storedProduct,
  storedSum,
  unsignedLow,
  type Window,
  withSignLimbs,
} from "./stored.js";
import { depthFor, POINT_BYTES } from "./transform-plan.js";

/** No transform within `SPECTRA_BYTES` takes a shorter operand longer than this, so it is not even copied in. */
const MOST_WHOLE_BITS = SPECTRA_BYTES;

/** A number that can put itself into the arena, as `Arena.place` does, in ⌈bits/32⌉ limbs. */
export interface Operand {
  readonly bits: number;
  place(space: Arena): Address;
}

/** The arena, emptied for products of up to so many bits. */
export function arenaFor(bits: number): Arena {
  const space = arena();
  space.resetForDepth(depthFor(bits));
  return space;
}

/**
 * Multiplies in the arena and passes the product's address to `read`; undefined if the operands are too long for one
 * transform. `density` is the share of their bits that are expected to be neither padding nor sign.
 */
export function transformProduct<T>(
  a: Operand,
  b: Operand,
  window: Window,
  density: number,
  read: (space: Arena, address: Address) => T,
): T | undefined {
  if (Math.min(a.bits, b.bits) > MOST_WHOLE_BITS) return undefined;
  const space = arenaFor(a.bits + b.bits);
  const first = { address: a.place(space), bits: a.bits };
  const second = a === b ? first : { address: b.place(space), bits: b.bits };
  const product = productByTransform(space, first, second, density, window);
  return product && read(space, product.address);
}

/** a·b. `density` is as for `transformProduct`. */
export function multiplyLimbs(a: Limbs, b: Limbs, density = 1): Limbs {
  const space = arenaFor(32 * (a.length + b.length));
  const first = store(space, a);
  return load(space, storedProduct(space, first, a === b ? first : store(space, b), density));
}

/** The digits of a long transform have about this many bits. */
const TYPICAL_DIGIT_BITS = 15;

/** What a product of so many bits takes, when it is made as `count` products of this share of its length. */
function estimate(bits: number, share: number, count: number): Estimate {
  const { perPoint, perLevel } = TRANSFORM_COSTS;
  const points = (share * bits) / (4 * TYPICAL_DIGIT_BITS);
  const cost = 3 * count * points * (perPoint + perLevel * Math.log2(points));
  // Two spectra, the operands and the result.
  return { cost, bytes: 2 * points * POINT_BYTES + bits / 4 };
}

/** a·b/2^(64·cut) to within 3, without the product of the `cut` lowest limbs of each. */
function productWithoutLowHalves(space: Arena, a: Stored, b: Stored, cut: number): Stored {
  const [highA, highB] = [dropLimbs(a, cut), dropLimbs(b, cut)];
  const cross = (high: Stored, other: Stored): Stored => {
    const { mark } = space;
    const product = storedProduct(space, high, unsignedLow(space, other, cut));
    const [kept] = keepOnly(space, mark, [dropLimbs(product, cut)]);
    // If nothing was left of it, it lacks a limb of sign, which a sum reads.
    return withSignLimbs(space, kept.address, limbCount(kept));
  };
  const first = cross(highA, b);
  const crosses = storedSum(space, first, a === b ? first : cross(highB, a));
  return storedSum(space, storedProduct(space, highA, highB), crosses);
}

/** a·b/2^(32·dropped), to within 2. The limbs that are dropped never leave the kernel. */
export function multiplyHighLimbs(a: Limbs, b: Limbs, dropped: number): Limbs {
  const bits = 32 * (a.length + b.length);
  const space = arenaFor(bits);
  const first = store(space, a);
  const second = a === b ? first : store(space, b);
  const cut = (dropped - 1) >> 1;
  const whole = estimate(bits, 1, 1);
  const isBalanced = Math.min(limbCount(first), limbCount(second)) > 1.5 * cut;
  if (!isBalanced || chooseMethod([whole, estimate(bits, 1 / 2, 3)]) === whole) {
    return load(space, dropLimbs(storedProduct(space, first, second), dropped));
  }
  return load(space, dropLimbs(productWithoutLowHalves(space, first, second, cut), dropped - 2 * cut));
}
