// What the methods for a product of series share: estimates of their cost, and the choice of a transform along the rows.
import { arena, type Arena, ROOM_DEPTHS } from "./arena.js";
import { SERIES_COSTS } from "./fitted.js";
import type { ProductSizes } from "./row-sizes.js";
import { type Shape, shapesFrom } from "./transform-plan.js";

export interface Estimate {
  /** Rough nanoseconds, in memory that has been touched before. */
  readonly cost: number;
  /** How much of the arena it takes. */
  readonly bytes: number;
}

export interface SeriesPlan extends Estimate {
  readonly shape: Shape;
  /** The first entry that comes out right. Any wanted ones before it are spoilt by what wraps around. */
  readonly from: number;
  readonly normLimit: number;
}

const ENTRIES_PER_POINT = 4;
/** A shorter transform may spoil this share of the entries, which then take a product of their own. */
const SPOILT_SHARE = 1 / 8;
/** Transforms are tried up to this multiple of the least length. */
const LONGEST_SHARE = 1.5;
/** From this depth on, each half of a transform is a whole number of the kernel's tiles. */
const LEAST_DEPTH = 7;
/**
 * The arena moves its scratch space for the roots of a deep transform, and leaves the used pages behind. A product that
 * takes more than this has it moved beforehand. A smaller one would lose more by the collection that follows.
 */
const LARGE_BYTES = 1 << 25;

/** The arena, ready for a plan's transforms. */
export function startProduct({ shape: { leaf, depth }, bytes }: SeriesPlan, digitBits: number): Arena {
  const space = arena();
  space.resetForDepth(bytes > LARGE_BYTES ? Math.max(depth, ROOM_DEPTHS.exact + 1) : depth);
  space.configure({ digitBits, leaf, depth });
  return space;
}

/** The cheapest of the plans that `planWith` makes for each suitable transform. Its cost includes the spoilt entries. */
export function cheapestPlan<Plan extends SeriesPlan>(
  { a, b, from, to }: ProductSizes,
  planWith: (shape: Shape, from: number) => Plan | undefined,
): Plan | undefined {
  const length = a.count + b.count - 1;
  const entries = Math.max(length - Math.max(from, Math.floor(SPOILT_SHARE * to)), to, a.count, b.count);
  let best: Plan | undefined;
  for (const shape of shapesFrom(Math.max(entries / ENTRIES_PER_POINT, 2 << LEAST_DEPTH), LONGEST_SHARE)) {
    if (shape.depth < LEAST_DEPTH) continue;
    const plan = planWith(shape, Math.max(from, length - ENTRIES_PER_POINT * shape.points));
    if (!plan) continue;
    const cost = plan.cost * (1 + (plan.from - from) / to);
    if (!best || cost < best.cost) best = { ...plan, cost };
  }
  return best;
}

/**
 * The method to use. A fresh page can cost more than all the work on it, so a lean method goes first; and a faster one
 * takes over once it would have paid for its pages, as in the ski-rental problem.
 */
export function chooseMethod<Method extends Estimate>(methods: readonly Method[]): Method {
  const space = arena();
  const withPages = ({ cost, bytes }: Method): number =>
    cost + Math.max(0, SERIES_COSTS.freshByte * (bytes - space.usedBytes) - space.thriftLoss);
  const chosen = methods.reduce((best, next) => (withPages(next) < withPages(best) ? next : best));
  const loss = chosen.cost - Math.min(...methods.map(({ cost }) => cost));
  // Only the fastest method settles the account. The bytes of a lean one are an estimate, and may always seem new.
  space.thriftLoss = !loss && chosen.bytes > space.usedBytes ? 0 : space.thriftLoss + loss;
  return chosen;
}
