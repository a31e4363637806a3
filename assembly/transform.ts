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
    if (steps & FORWARD) forwardPass(block, size >>> 2, size >>> 2, node * count, count);
  }
  if (steps & MULTIPLY) multiplyLeaves(block, other, block, node * count, count, false);
  if (!(steps & INVERSE)) return;
  for (; count > 1; size <<= 2) {
    count >>>= 2;
    inversePass(block, size, size, node * count, count);
  }
}

/** A block is cut into rows no longer than this, which fit the second-level cache, and into at most 128. */
const ROW_BYTES: usize = 512 << 10;
/** The passes above the rows are all done on one narrow strip of them before the next, while it is in the cache. */
const STRIP_BYTES: usize = 4 << 10;

/** One pass, on a strip of all the rows. It splits `count` nodes in four, or the root in two. */
function passOnStrip(
  strip: usize,
  bytes: usize,
  row: usize,
  run: usize,
  node: u32,
  count: u32,
  isHalving: bool,
  isForward: bool,
): void {
  const size = bytes / count;
  const part = isHalving ? size >>> 1 : size >>> 2;
  for (let index: u32 = 0; index < count; index++) {
    for (let at = strip + index * size, end = at + part; at < end; at += row) {
      if (isHalving && isForward) forwardHalves(at, part, run);
      else if (isHalving) inverseHalves(at, part, run);
      else if (isForward) forwardPass(at, part, run, node * count + index, 1);
      else inversePass(at, part, run, node * count + index, 1);
    }
  }
}

function passesAboveRows(block: usize, bytes: usize, rows: u32, node: u32, isOdd: bool, isForward: bool): void {
  const row = bytes / rows;
  for (let offset: usize = 0; offset < row; offset += STRIP_BYTES) {
    const run = min(STRIP_BYTES, row - offset);
    if (isOdd && isForward) passOnStrip(block + offset, bytes, row, run, 1, 1, true, true);
    const first: u32 = isOdd ? 2 : 1;
    for (let step = first; step < rows; step <<= 2) {
      passOnStrip(
        block + offset,
        bytes,
        row,
        run,
        node,
        isForward ? step : ((rows >>> 2) * first) / step,
        false,
        isForward,
      );
    }
    if (isOdd && !isForward) passOnStrip(block + offset, bytes, row, run, 1, 1, true, false);
  }
}

/** `isOdd` says that an odd number of levels lie below, which is so only at the root. */
function transformNode(block: usize, other: usize, bytes: usize, node: u32, isOdd: bool, steps: u32): void {
  if (bytes <= CACHED_BYTES && !isOdd) {
    transformCached(block, other, bytes, node, steps);
    return;
  }
  let rows: u32 = isOdd ? 2 : 4;
  while (rows < 64 && bytes / rows > ROW_BYTES) rows <<= 2;
  const row = bytes / rows;
  if (steps & FORWARD) passesAboveRows(block, bytes, rows, node, isOdd, true);
  for (let child: u32 = 0; child < rows; child++) {
    transformNode(block + child * row, other + child * row, row, rows * node + child, false, steps);
  }
  if (steps & INVERSE) passesAboveRows(block, bytes, rows, node, isOdd, false);
}

/** Runs the chosen steps depth first, so that a block meets all three while it is in the cache. */
export function transform(block: usize, other: usize, steps: u32): void {
  transformNode(block, other, points * POINT, 1, (depth & 1) != 0, steps);
}
