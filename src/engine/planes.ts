// Drives assembly/{planes,plane-products}.ts: the product of two vectors, by a transform along the rows for each digit.
import type { Arena } from "./arena.js";
import { type Address, FORWARD, INVERSE } from "./kernel.js";
import { inversesFor, type PlanePlan } from "./plane-plan.js";
import { DIGIT_BYTES, joinPlanes } from "./plane-rows.js";
import { type ProductSizes, resultLimbs } from "./row-sizes.js";
import { productRows, type Rows } from "./rows.js";
import { startProduct } from "./series-plan.js";
import { POINT_BYTES, wholeNorm } from "./transform-plan.js";

// These two match assembly/planes.ts and assembly/plane-products.ts.
const TILE = 64;
const STRIP = 16;
/** Keeps the same point of different planes in different sets of the cache. */
const PLANE_GAP = 1152;
/** Leaves in one call. An engine optimises a function between calls, not during one. */
const CALL_LEAVES = 128;
/** The kernel drains a multiple of this many entries. */
const DRAINED_ENTRIES = 4;

function strideOf({ shape }: PlanePlan): number {
  return shape.points * POINT_BYTES + PLANE_GAP;
}

/** Starts the transforms of so many planes of the rows, and returns the norm of each. */
function splitRows(space: Arena, plan: PlanePlan, first: Address, planes: number, rows: Rows): number[] {
  const { count, width, words } = rows;
  return space.borrow(() => {
    const source = space.take(4 * width * (count + TILE));
    space.words.set(words, source / 4);
    space.words.fill(0, source / 4 + width * count, source / 4 + width * (count + TILE));
    return Array.from({ length: planes }, (_, plane) =>
      Math.sqrt(space.kernel.splitPlane(first + plane * strideOf(plan), plane, source, 4 * width, count)),
    );
  });
}

/**
 * The planes of the product take the place of the operands' `inPlanes`. Each row of the transforms goes forward, is
 * multiplied and comes back while it is in the cache.
 */
function multiplySpectra(space: Arena, plan: PlanePlan, first: Address, inPlanes: number, inverses: number): void {
  const { aPlanes, bPlanes, outPlanes, shape } = plan;
  const copies = space.take(STRIP * inPlanes * shape.leaf * POINT_BYTES);
  const topWeight = inverses < outPlanes ? 2 ** plan.digitBits : 0;
  const record = space.place(
    Int32Array.of(first, strideOf(plan), aPlanes, bPlanes, inPlanes, outPlanes, copies, topWeight),
  );
  const { kernel } = space;
  const rows = kernel.rowCount();
  const leaves = 2 ** shape.depth / rows;
  const callLeaves = Math.min(leaves, CALL_LEAVES);
  const transform = (planes: number, step: number): void => {
    for (let plane = 0; plane < planes; plane++) kernel.transformRows(first + plane * strideOf(plan), 0, step);
  };
  try {
    for (let row = 0; row < rows; row++) {
      // These steps need no scratch space.
      kernel.choosePart(row, rows, 0);
      transform(inPlanes, FORWARD);
      for (let leaf = row * leaves; leaf < (row + 1) * leaves; leaf += callLeaves) {
        kernel.multiplyPlanes(record, leaf, leaf + callLeaves);
      }
      transform(inverses, INVERSE);
    }
  } finally {
    kernel.chooseWhole();
  }
}

/** Finishes the inverse transforms of `count` planes, and joins their digits into the wanted rows. */
function joinRows(space: Arena, plan: PlanePlan, first: Address, count: number, sizes: ProductSizes): Rows {
  const stride = strideOf(plan);
  const skipped = plan.from % DRAINED_ENTRIES;
  const [from, to] = [plan.from - skipped, DRAINED_ENTRIES * Math.ceil(sizes.to / DRAINED_ENTRIES)];
  // The digits of each plane take the place of the next plane's spectrum, which is spent and still in the cache.
  for (let spectrum = first + (count - 1) * stride; spectrum >= first; spectrum -= stride) {
    space.kernel.drainPlane(spectrum + stride, spectrum, from, to);
  }
  const product = productRows(sizes.to - sizes.from, resultLimbs(sizes));
  const planes = { first: first + stride + DIGIT_BYTES * skipped, stride, count, bits: plan.digitBits };
  joinPlanes(space, planes, product, plan.from - sizes.from);
  return product;
}

/**
 * The wanted entries of a product, but with zeros for those before `plan.from`. Undefined if the digits are too large
 * for the error bound.
 */
export function multiplyByPlanes(a: Rows, b: Rows, sizes: ProductSizes, plan: PlanePlan): Rows | undefined {
  const space = startProduct(plan, plan.digitBits);
  const first = space.take(plan.spectra * strideOf(plan));
  const second = a === b ? first : first + plan.aPlanes * strideOf(plan);
  const aNorms = splitRows(space, plan, first, plan.aPlanes, a);
  const bNorms = a === b ? aNorms : splitRows(space, plan, second, plan.bPlanes, b);
  if (!(wholeNorm(aNorms) * wholeNorm(bNorms) < plan.normLimit)) return undefined;
  const inPlanes = a === b ? plan.aPlanes : plan.aPlanes + plan.bPlanes;
  const inverses = inversesFor(plan, aNorms, bNorms);
  space.borrow(() => multiplySpectra(space, plan, first, inPlanes, inverses));
  return joinRows(space, plan, first, inverses, sizes);
}
