// Chooses the shape of a product by planes. The caller checks the error bound on the true norms, as for any transform.
import { SERIES_COSTS } from "./fitted.js";
import type { ProductSizes, RowSizes } from "./row-sizes.js";
import { cheapestPlan, type SeriesPlan } from "./series-plan.js";
import { normLimit, POINT_BYTES, type Shape } from "./transform-plan.js";

export interface PlanePlan extends SeriesPlan {
  readonly digitBits: number;
  readonly aPlanes: number;
  readonly bPlanes: number;
  readonly outPlanes: number;
  /** How many planes are in memory at once. Those of the result overwrite those of the operands, and need one spare. */
  readonly spectra: number;
}

const MAX_PLANE_BITS = 20;
/** Leaves room within 4 GiB for the roots and an operand's rows. The other methods take less. */
const MAX_PLANE_BYTES = 3 * 2 ** 30;

/** The norm of the digits. A balanced digit's square is at most 4^bits/4, and 4^bits/12 on average. */
function digitNorm({ count, total, widest, normBits }: RowSizes, digitBits: number, isWorstCase: boolean): number {
  const most = count * Math.ceil(widest / digitBits);
  const squares = isWorstCase ? 0.26 * most : (1.05 * Math.min(most, total / digitBits + count / 4)) / 12;
  // An entry that fits one digit is that digit.
  return widest <= digitBits ? 2 ** (normBits - 1) : Math.sqrt(squares) * 2 ** digitBits;
}

/** A radix-3 step errs by less than this many levels of radix 2 do. */
const THIRDS_LEVELS = 3;
/** The roots of a deeper transform could take more than the room that is left for them. */
const MAX_SINGLE_DEPTH = 20;

/** The kernel multiplies single points, which it has from leaves of one or three. Long transforms list no leaves of one. */
function toSinglePoints(shape: Shape): Shape | undefined {
  const depth = shape.depth + 2;
  if (shape.leaf === 1 || shape.leaf === 3) return shape;
  if (shape.leaf !== 4 || depth > MAX_SINGLE_DEPTH) return undefined;
  return { ...shape, leaf: 1, depth, transformCost: (shape.transformCost * depth) / shape.depth };
}

/** The plan with a given transform, whose entries are right from `from` on. */
export function planPlanesOn(
  sizes: ProductSizes,
  given: Shape,
  from: number,
  isWorstCase: boolean,
): PlanePlan | undefined {
  const shape = toSinglePoints(given);
  if (!shape) return undefined;
  const { a, b, to } = sizes;
  const levels = shape.depth + (shape.leaf === 3 ? THIRDS_LEVELS : 0);
  // One term more allows for a top plane that joins the one below it.
  const limitWith = (bits: number): number => normLimit(1, levels, Math.ceil(Math.min(a.widest, b.widest) / bits) + 1);
  let digitBits = MAX_PLANE_BITS;
  while (digitNorm(a, digitBits, isWorstCase) * digitNorm(b, digitBits, isWorstCase) >= limitWith(digitBits)) {
    if (--digitBits === 0) return undefined;
  }
  const aPlanes = Math.ceil(a.widest / digitBits);
  const bPlanes = Math.ceil(b.widest / digitBits);
  // Higher planes are zero in every entry that is wanted.
  const outPlanes = Math.min(aPlanes + bPlanes - 1, Math.floor((sizes.pairBits - 2) / digitBits) + 1);
  const inPlanes = a === b ? aPlanes : aPlanes + bPlanes;
  const entries = aPlanes * a.count + (a === b ? 0 : bPlanes * b.count) + outPlanes * (to - from);
  const pairs = a === b ? (aPlanes * (aPlanes + 1)) / 2 : aPlanes * bPlanes;
  const cost =
    (inPlanes + outPlanes) * shape.transformCost +
    SERIES_COSTS.planePair * pairs * shape.points +
    SERIES_COSTS.planeEntry * entries;
  const spectra = Math.max(inPlanes, outPlanes + 1);
  const bytes = spectra * shape.points * POINT_BYTES + Math.max(a.count * a.widest, b.count * b.widest) / 8;
  if (bytes > MAX_PLANE_BYTES) return undefined;
  return { shape, from, digitBits, aPlanes, bPlanes, outPlanes, spectra, normLimit: limitWith(digitBits), cost, bytes };
}

/** The cheapest plan, with digits as wide as random entries allow, or as any do. Undefined if there is none. */
export function planPlanes(sizes: ProductSizes, isWorstCase: boolean): PlanePlan | undefined {
  return cheapestPlan(sizes, (shape, from) => planPlanesOn(sizes, shape, from, isWorstCase));
}

/**
 * How many planes of the result are transformed back, given the norm of each plane of the operands. Top digits are often
 * short, and then the top plane can join the one below it within the bound.
 */
export function inversesFor(plan: PlanePlan, a: readonly number[], b: readonly number[]): number {
  const { outPlanes, digitBits } = plan;
  if (outPlanes === 1 || outPlanes < a.length + b.length - 1) return outPlanes;
  const normOf = (plane: number): number => a.reduce((sum, norm, index) => sum + norm * (b[plane - index] ?? 0), 0);
  const joined = normOf(outPlanes - 2) + 2 ** digitBits * normOf(outPlanes - 1);
  return joined < plan.normLimit ? outPlanes - 1 : outPlanes;
}
