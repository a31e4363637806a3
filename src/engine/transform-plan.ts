// Chooses a transform's length and digit width. The kernel checks the error bound on the operands' true norms,
// so a hopeful plan can cost a retry but never a wrong digit. docs/bounds.md derives the bound.
import { TRANSFORM_COSTS } from "./fitted.js";

export interface Shape {
  readonly leaf: number;
  readonly depth: number;
  readonly points: number;
  /** Rough nanoseconds for one transform, and for one product of spectra. */
  readonly transformCost: number;
  readonly productCost: number;
}

export interface Plan extends Shape {
  readonly digitBits: number;
  readonly normLimit: number;
  /** Limbs in each piece of the longer operands. */
  readonly piece: number;
  /** If positive, the product is this much too long for the transform, and wraps around. */
  readonly overflowBits: number;
}

export interface Workload {
  /** Bits in the longest operand that is transformed whole, and in the longest that may be cut. */
  readonly wholeBits: number;
  readonly cutBits: number;
  /** If given, a transform of this many bits is enough, even though the product then wraps around. */
  readonly wrapBits?: number;
  /** Whether a product may be a little too long, at the cost of a second, short one to mend it. */
  readonly mayOverflow?: boolean;
  /** Transforms done once, transforms done for each piece, and products for each piece. */
  readonly once: number;
  readonly perPiece: number;
  readonly products: number;
  /** The most products added into one result. */
  readonly terms: number;
  /** The expected share of digits that are not zero, or undefined to plan for the worst case. */
  readonly density: number | undefined;
  readonly mostPoints: number;
  readonly mostDepth: number;
}

export const POINT_BYTES = 32;
export const MAX_DIGIT_BITS = 22;
/** No plan has digits narrower than this, even for the worst operands. */
const LEAST_DIGIT_BITS = 8;
/** The most by which a product may overflow, as a share of the transform. The next longer one is cheaper past it. */
const MAX_OVERFLOW = 0.1;
/** Nanoseconds to set up the mending of an overflow. */
const MENDING_COST = 1500;
const MAX_DEPTH = 22;
/** Longer transforms have leaves of three points or more, or their roots would take as much memory as a spectrum. */
const SHORT_LEAF_DEPTH = 15;

let shapes: Shape[] | undefined;

function allShapes(): Shape[] {
  const { perCall, perPoint, perLevel, oddDepth, leafProducts } = TRANSFORM_COSTS;
  const list: Shape[] = [];
  for (let depth = 5; depth <= MAX_DEPTH; depth++) {
    for (const [leaf, productCost] of leafProducts) {
      if (leaf < 3 && depth > SHORT_LEAF_DEPTH) continue;
      const points = leaf << depth;
      const transformCost = perCall + points * (perPoint + perLevel * depth + oddDepth * (depth % 2));
      list.push({ leaf, depth, points, transformCost, productCost: points * productCost });
    }
  }
  return list.sort((a, b) => a.points - b.points);
}

/** No plan for a product of so many bits is deeper. */
export function depthFor(bits: number): number {
  const depth = Math.ceil(Math.log2(bits / (2 * LEAST_DIGIT_BITS)));
  return Math.min(MAX_DEPTH, Math.max(6, Math.min(depth, Math.max(SHORT_LEAF_DEPTH, depth - 2))));
}

/** Limbs that the kernel fills when it carries one transform. */
export function carriedLimbs({ points, digitBits }: Plan): number {
  return (points * digitBits) / 8 + 4;
}

/**
 * The product is exact while Σ‖a‖‖b‖ is below this, for then every rounding error is below 1/2. Each product of leaves
 * joins the sum in parts, as in assembly/leaves.ts, and each addition rounds all that came before.
 */
export function normLimit(leaf: number, depth: number, terms: number): number {
  const parts = Math.max(1, leaf >> 1);
  const perTransform = 2.53 * depth + 5.6;
  const perLeaf = leaf + 5.3 + parts * (terms - 1);
  return 2 ** 52 / (1.01 * (3 * perTransform + perLeaf));
}

/** The norm of digits that were split in parts, from those of the parts. */
export function wholeNorm(norms: readonly number[]): number {
  return Math.sqrt(norms.reduce((sum, norm) => sum + norm * norm, 0));
}

/** The mean square of balanced digits, over 4^bits, with a margin for chance. */
function typicalSquare(density: number, points: number): number {
  return (density / 12) * (1.05 + 8 / points);
}

function widestDigits(shape: Shape, work: Workload, limit: number): number {
  // A balanced digit's square is at most 4^bits/4, and 4^bits/12 on average.
  const meanSquare = work.density === undefined ? 0.2501 : typicalSquare(work.density, shape.points);
  const room = limit / (work.terms * meanSquare);
  const digits = 4 * shape.points * (work.mayOverflow ? 1 + MAX_OVERFLOW : 1) + 2;
  let bits = Math.min(MAX_DIGIT_BITS, Math.floor(Math.log2(room / ((work.wrapBits ? 2 * digits : digits) / 2)) / 2));
  for (; bits < MAX_DIGIT_BITS; bits++) {
    const whole = Math.ceil(work.wholeBits / (bits + 1));
    const cut = Math.min(Math.ceil(work.cutBits / (bits + 1)), digits - (work.wrapBits ? 0 : whole));
    if (cut <= 0 || Math.sqrt(whole * cut) * (2 << bits) * (2 << bits) >= room) break;
  }
  return bits;
}

/** Bits in the longest sum of so many products of equal lengths that fits a transform of 2^depth single points. */
export function capacityBits(depth: number, terms: number): number {
  const points = 2 ** depth;
  const room = normLimit(1, depth, terms) / (terms * typicalSquare(1, points) * 2 * points);
  return 4 * points * Math.min(MAX_DIGIT_BITS, Math.floor(Math.log2(room) / 2));
}

function firstShapeFrom(list: readonly Shape[], points: number): number {
  let [low, high] = [0, list.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (list[middle].points < points) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The transforms of at least so many points, and fewer than `share` times as many. */
export function shapesFrom(points: number, share: number): Shape[] {
  shapes ??= allShapes();
  return shapes.slice(firstShapeFrom(shapes, points), firstShapeFrom(shapes, share * points));
}

/** The cheapest plan, or undefined if the whole operands leave no useful room within `mostPoints`. */
export function planTransform(work: Workload): Plan | undefined {
  shapes ??= allShapes();
  let best: Plan | undefined;
  let bestCost = Infinity;
  let enoughPoints = work.mostPoints;
  for (let index = firstShapeFrom(shapes, work.wholeBits / (3 * MAX_DIGIT_BITS)); index < shapes.length; index++) {
    const shape = shapes[index];
    if (shape.points > enoughPoints) break;
    if (shape.depth > work.mostDepth) continue;
    const limit = normLimit(shape.leaf, shape.depth, work.terms);
    const digitBits = widestDigits(shape, work, limit);
    const pieceBits = (4 * shape.points + 1 - Math.ceil(work.wholeBits / digitBits)) * digitBits;
    const fits = pieceBits >= work.cutBits || 4 * shape.points * digitBits >= (work.wrapBits ?? Infinity);
    const capacity = 4 * shape.points * digitBits;
    const excess = Math.max(1, work.wholeBits + work.cutBits - capacity);
    const overflows = !fits && work.mayOverflow && excess < MAX_OVERFLOW * capacity && work.cutBits + 64 < capacity;
    if (fits) enoughPoints = Math.min(enoughPoints, 1.4 * shape.points);
    // A square has no operand that is transformed apart, so it cannot be cut.
    else if (!overflows && (!work.once || pieceBits < Math.max(64, work.wholeBits / 3))) continue;
    const piece = fits || overflows ? Math.ceil(work.cutBits / 32) : Math.floor((pieceBits - 1) / 32);
    const pieces = Math.ceil(work.cutBits / 32 / piece);
    let cost = (work.once + pieces * work.perPiece) * shape.transformCost + pieces * work.products * shape.productCost;
    // The short product has twice the excess, and each of its bits is a little cheaper.
    if (overflows) cost += MENDING_COST + (1.7 * cost * excess) / capacity;
    if (cost >= bestCost) continue;
    bestCost = cost;
    const { leaf, depth, points, transformCost, productCost } = shape;
    const overflowBits = overflows ? excess : 0;
    best = { leaf, depth, points, transformCost, productCost, digitBits, normLimit: limit, piece, overflowBits };
  }
  return best;
}
