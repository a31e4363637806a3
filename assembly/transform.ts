import { forwardHalves, forwardPass, inverseHalves, inversePass } from "./butterflies";
import { multiplyLeaves } from "./leaves";
import { depth, leafPoints, POINT, points } from "./plan";

export const FORWARD: u32 = 1;
export const MULTIPLY: u32 = 2;
export const INVERSE: u32 = 4;

/** Blocks up to this size stay in the first-level cache, and are done level by level. */
const CACHED_BYTES: usize = 24 << 10;

function transformCached(block: usize, other: usize, bytes: usize, node: u32, steps: u32): void {
  let count: u32 = 1;
  let size = bytes;
  for (; size > leafPoints * POINT; size >>>= 2, count <<= 2) {
    if (steps & FORWARD) forwardPass(block, size >>> 2, node * count, count);
  }
  if (steps & MULTIPLY) multiplyLeaves(block, other, block, node * count, count, false);
  if (!(steps & INVERSE)) return;
  for (; count > 1; size <<= 2) {
    count >>>= 2;
    inversePass(block, size, node * count, count);
  }
}

function transformNode(block: usize, other: usize, bytes: usize, node: u32, steps: u32): void {
  if (bytes <= CACHED_BYTES) {
    transformCached(block, other, bytes, node, steps);
    return;
  }
  const quarter = bytes >>> 2;
  if (steps & FORWARD) forwardPass(block, quarter, node, 1);
  for (let child: u32 = 0; child < 4; child++) {
    transformNode(block + child * quarter, other + child * quarter, quarter, 4 * node + child, steps);
  }
  if (steps & INVERSE) inversePass(block, quarter, node, 1);
}

/** Runs the chosen steps depth first, so that a block meets all three while it is in the cache. */
export function transform(block: usize, other: usize, steps: u32): void {
  const bytes = points * POINT;
  if (!(depth & 1)) {
    transformNode(block, other, bytes, 1, steps);
    return;
  }
  const half = bytes >>> 1;
  if (steps & FORWARD) forwardHalves(block, half);
  transformNode(block, other, half, 2, steps);
  transformNode(block + half, other + half, half, 3, steps);
  if (steps & INVERSE) inverseHalves(block, half);
}
