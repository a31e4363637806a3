// Chooses the transform and the primes of a product by residues. The caller checks the error bound on the true norms.
import { SERIES_COSTS } from "./fitted.js";
import { MAX_PRIME, MAX_RESIDUE_LIMBS, modulusBits, RESIDUE_BYTES } from "./residue-system.js";
import type { ProductSizes, RowSizes } from "./row-sizes.js";
import { cheapestPlan, type SeriesPlan } from "./series-plan.js";
import { normLimit, POINT_BYTES, type Shape } from "./transform-plan.js";

export interface ResiduePlan extends SeriesPlan {
  readonly largestPrime: number;
}

/** Setting up a prime costs as much as this many limbs of its tables. */
const PRIME_LIMBS = 10;

/** The norm of the residues, over the prime: a balanced residue's square is at most 1/4, and 1/12 on average. */
function normPerPrime({ count }: RowSizes, isWorstCase: boolean): number {
  return Math.sqrt(count * (isWorstCase ? 0.26 : (1.01 + 6 / Math.sqrt(count)) / 12));
}

/** The largest prime with which the product of the norms is within `limit`. A small entry is its own residue. */
function largestPrimeFor({ a, b }: ProductSizes, limit: number, isWorstCase: boolean): number {
  const [aSlope, bSlope] = [a, b].map((rows) => normPerPrime(rows, isWorstCase));
  const [aNorm, bNorm] = [a, b].map(({ normBits }) => 2 ** (normBits - 1));
  if (aNorm * bNorm < limit) return MAX_PRIME;
  return Math.min(
    MAX_PRIME,
    Math.max(Math.sqrt(limit / (aSlope * bSlope)), limit / (aNorm * bSlope), limit / (bNorm * aSlope)),
  );
}

/** The plan with a given transform, whose entries are right from `from` on. */
export function planResiduesOn(
  sizes: ProductSizes,
  shape: Shape,
  from: number,
  isWorstCase: boolean,
): ResiduePlan | undefined {
  const { a, b, to, resultBits } = sizes;
  const limit = normLimit(shape.leaf, shape.depth, 1);
  const largestPrime = largestPrimeFor(sizes, limit, isWorstCase);
  // The primes from x/2 to x have a product of about 2^(0.72x).
  if (largestPrime < 2 * resultBits + 100) return undefined;
  const primes = Math.ceil(modulusBits(resultBits - 2) / Math.log2(largestPrime));
  const operands = a === b ? [a] : [a, b];
  const entries = operands.reduce((sum, { count }) => sum + count, to - from);
  const limbs = operands.reduce((sum, { total }) => sum + total, (to - from) * resultBits) / 32;
  const { residueEntry, residueLimb, residueTable } = SERIES_COSTS;
  const transforms = (operands.length + 1) * shape.transformCost + shape.productCost;
  const conversions = residueEntry * entries + residueLimb * limbs + residueTable * (resultBits / 32 + PRIME_LIMBS);
  const residues = Math.max(a.count, to - from) + (a === b ? 0 : b.count);
  const bytes = operands.length * shape.points * POINT_BYTES + RESIDUE_BYTES * primes * residues;
  return { shape, from, largestPrime, normLimit: limit, cost: primes * (transforms + conversions), bytes };
}

/** The cheapest plan, with primes as large as random residues allow, or as any do. Undefined if there is none. */
export function planResidues(sizes: ProductSizes, isWorstCase: boolean): ResiduePlan | undefined {
  if (Math.max(sizes.a.widest, sizes.b.widest) > 32 * MAX_RESIDUE_LIMBS) return undefined;
  return cheapestPlan(sizes, (shape, from) => planResiduesOn(sizes, shape, from, isWorstCase));
}
