// The product of two vectors modulo many primes, one short transform at a time, joined by the Chinese remainder theorem.
// Only the residues are in the arena together: rows pass through it a few at a time.
import type { Arena } from "./arena.js";
import type { Address } from "./kernel.js";
import type { ResiduePlan } from "./residue-plan.js";
import { primesFor, RESIDUE_BYTES, ResidueSystem, TILE } from "./residue-system.js";
import { type ProductSizes, resultLimbs } from "./row-sizes.js";
import { productRows, type Rows } from "./rows.js";
import { startProduct } from "./series-plan.js";
import { POINT_BYTES } from "./transform-plan.js";

/** Keeps the same place of different primes, or of the two spectra, in different sets of the cache. */
const STAGGER_BYTES = 192;
/** Limbs of rows in one call. An engine optimises a function between calls, not during one. */
const BATCH_WORDS = 1 << 13;

/** Room for so many residues of each prime. */
interface Residues {
  readonly address: Address;
  readonly stride: number;
}

function wholeTiles(count: number): number {
  return TILE * Math.ceil(count / TILE);
}

function takeResidues(space: Arena, { primes }: ResidueSystem, count: number): Residues {
  const stride = RESIDUE_BYTES * wholeTiles(count) + STAGGER_BYTES;
  return { address: space.take(stride * primes.length), stride };
}

/** Returns the norm of the residues of each prime. */
function reduceRows(space: Arena, system: ResidueSystem, out: Residues, { count, width, words }: Rows): number[] {
  const batch = wholeTiles(BATCH_WORDS / width);
  const buffer = space.borrow(() => space.take(4 * width * batch));
  for (let from = 0; from < count; from += batch) {
    const some = Math.min(batch, count - from);
    space.words.set(words.subarray(from * width, (from + some) * width), buffer / 4);
    space.words.fill(0, buffer / 4 + some * width, buffer / 4 + wholeTiles(some) * width);
    const start = out.address + RESIDUE_BYTES * from;
    space.kernel.rowsToResidues(system.address, start, out.stride, buffer, width, wholeTiles(some) / TILE);
  }
  return system.takeNorms();
}

/** Fills `out` from its row `first` on. The residues start with so many that are not wanted. */
function recoverRows(
  space: Arena,
  system: ResidueSystem,
  out: Rows,
  first: number,
  residues: Residues,
  skipped: number,
): void {
  const { width } = out;
  const count = skipped + out.count - first;
  const batch = wholeTiles(BATCH_WORDS / width);
  const buffer = space.take(4 * width * batch);
  for (let from = 0; from < count; from += batch) {
    const some = Math.min(batch, count - from);
    const start = residues.address + RESIDUE_BYTES * from;
    space.kernel.residuesToRows(system.address, buffer, start, residues.stride, wholeTiles(some) / TILE);
    const dropped = from ? 0 : skipped;
    const rows = space.words.subarray(buffer / 4 + dropped * width, buffer / 4 + some * width);
    out.words.set(rows, (first + from + dropped - skipped) * width);
  }
}

/**
 * The wanted entries of a product, but with zeros for those before `plan.from`. Undefined if the residues are too large
 * for the error bound.
 */
export function multiplyByResidues(a: Rows, b: Rows, sizes: ProductSizes, plan: ResiduePlan): Rows | undefined {
  const { shape } = plan;
  const space = startProduct(plan, 8 * RESIDUE_BYTES);
  const width = resultLimbs(sizes);
  const inLimbs = Math.ceil(Math.max(sizes.a.widest, sizes.b.widest) / 32);
  const system = new ResidueSystem(space, primesFor(sizes.resultBits - 2, plan.largestPrime), inLimbs, width);
  const skipped = plan.from % TILE;
  const [from, to] = [plan.from - skipped, wholeTiles(sizes.to)];

  // The residues of the product overwrite those of the first operand.
  const first = takeResidues(space, system, Math.max(a.count, to - from));
  const second = a === b ? first : takeResidues(space, system, b.count);
  const aNorms = reduceRows(space, system, first, a);
  const bNorms = a === b ? aNorms : reduceRows(space, system, second, b);
  if (!aNorms.every((norm, index) => norm * bNorms[index] < plan.normLimit)) return undefined;

  const { kernel } = space;
  const spectrum = space.take(shape.points * POINT_BYTES + STAGGER_BYTES);
  const other = a === b ? spectrum : space.take(shape.points * POINT_BYTES);
  system.primes.forEach((_, index) => {
    const residues = first.address + index * first.stride;
    kernel.splitResidues(spectrum, residues, wholeTiles(a.count));
    if (a !== b) kernel.splitResidues(other, second.address + index * second.stride, wholeTiles(b.count));
    kernel.multiplyResidues(residues, from, to, spectrum, other, system.modulus(index));
  });
  const out = productRows(sizes.to - sizes.from, width);
  recoverRows(space, system, out, plan.from - sizes.from, first, skipped);
  return out;
}
