// The order of a transform's work: depth first, so that a block meets every step while it is in the cache.
import { forwardHalves, forwardPass, inverseHalves, inversePass } from "./butterflies";
import { carryPoints, finishCarry, prepareCarry, startCarry } from "./carry";
import { multiplyLeaves } from "./leaves";
import { depth, digitBits, leafPoints, MAX_ROWS, part, parts, partStart, POINT, points, setPlan } from "./plan";
import { prepareSplit } from "./split";

/** The steps of `transformRows`: forward on the block, forward on the other, their product, and its inverse. */
export const FORWARD: u32 = 1;
export const FORWARD_OTHER: u32 = 2;
export const MULTIPLY: u32 = 4;
export const INVERSE: u32 = 8;

/** Blocks up to this size stay in the first-level cache, and are done level by level. */
const CACHED_BYTES: usize = 16 << 10;
/** A block is cut into rows no longer than this, which fit the second-level cache. */
const ROW_BYTES: usize = 256 << 10;
/** The passes above the rows are all done on one narrow strip of them before the next, while it is in the cache. */
const STRIP_BYTES: usize = 256 << 10;

export function configureTransform(bits: u32, leaf: u32, levels: u32): void {
  const isNewWidth = bits != digitBits;
  setPlan(bits, leaf, levels);
  if (!isNewWidth) return;
  prepareSplit();
  prepareCarry();
}

function transformCached(block: usize, other: usize, bytes: usize, node: u32, steps: u32): void {
  let count: u32 = 1;
  let size = bytes;
  for (; size > leafPoints * POINT; size >>>= 2, count <<= 2) {
    if (steps & FORWARD) forwardPass(block, size >>> 2, size >>> 2, node * count, count);
    if (steps & FORWARD_OTHER) forwardPass(other, size >>> 2, size >>> 2, node * count, count);
  }
  if (steps & MULTIPLY) multiplyLeaves(block, other, block, node * count, count, false);
  if (!(steps & INVERSE)) return;
  for (; count > 1; size <<= 2) {
    count >>>= 2;
    inversePass(block, size, size, node * count, count);
  }
}

/** One radix-4 pass, which splits the `count` nodes of a level, on a strip of all the rows. */
function passOnStrip(strip: usize, bytes: usize, row: usize, run: usize, count: u32, isForward: bool): void {
  const size = bytes / count;
  for (let index: u32 = 0; index < count; index++) {
    for (let at = strip + index * size, end = at + (size >>> 2); at < end; at += row) {
      if (isForward) forwardPass(at, size >>> 2, run, count + index, 1);
      else inversePass(at, size >>> 2, run, count + index, 1);
    }
  }
}

/** All passes above the rows, on one strip. With 2·4ᵏ rows, the first is of radix 2. */
function forwardStrip(strip: usize, bytes: usize, rows: u32, run: usize): void {
  const row = bytes / rows;
  const isOdd = ctz(rows) & 1;
  for (let at: usize = 0; isOdd && at < bytes >>> 1; at += row) forwardHalves(strip + at, bytes >>> 1, run);
  for (let count: u32 = 1 + isOdd; count < rows; count <<= 2) {
    passOnStrip(strip, bytes, row, run, count, true);
  }
}

function inverseStrip(strip: usize, bytes: usize, rows: u32, run: usize): void {
  const row = bytes / rows;
  const isOdd = ctz(rows) & 1;
  for (let count = rows >>> 2; count; count >>>= 2) passOnStrip(strip, bytes, row, run, count, false);
  for (let at: usize = 0; isOdd && at < bytes >>> 1; at += row) inverseHalves(strip + at, bytes >>> 1, run);
}

/** The chosen steps on the block of a node, which has an even number of levels below it. The root is node 1. */
function transformNode(block: usize, other: usize, bytes: usize, node: u32, steps: u32): void {
  if (bytes <= CACHED_BYTES) {
    transformCached(block, other, bytes, node, steps);
    return;
  }
  const quarter = bytes >>> 2;
  if (steps & FORWARD) forwardPass(block, quarter, quarter, node, 1);
  if (steps & FORWARD_OTHER) forwardPass(other, quarter, quarter, node, 1);
  for (let child: u32 = 0; child < 4; child++) {
    transformNode(block + child * quarter, other + child * quarter, quarter, 4 * node + child, steps);
  }
  if (steps & INVERSE) inversePass(block, quarter, quarter, node, 1);
}

/** The rows of the whole transform. An even number of levels lie below each. */
export function rowCount(): u32 {
  let rows: u32 = 1 + (depth & 1);
  while (rows << 2 <= MAX_ROWS && (points / rows) * POINT > ROW_BYTES) rows <<= 2;
  return rows;
}

/** The point of a row of this length at which a part starts. Only a transform of many strips is cut into parts. */
function firstPoint(index: u32, length: u32, strip: u32): u32 {
  return index == parts ? length : strip * partStart(index, length / strip);
}

/** Transforms down to the rows. `fill` makes the points of each strip, just before they are needed. */
export function fillToRows(spectrum: usize, fill: (spectrum: usize, from: u32, to: u32) => void): void {
  const rows = rowCount();
  const length = points / rows;
  const strip = rows > 2 ? <u32>(STRIP_BYTES / POINT) / rows : length;
  for (let from = firstPoint(part, length, strip), to = firstPoint(part + 1, length, strip); from < to; from += strip) {
    const count = min(strip, length - from);
    for (let at = from; at < points; at += length) fill(spectrum, at, at + count);
    forwardStrip(spectrum + from * POINT, points * POINT, rows, count * POINT);
  }
}

export function transformRows(spectrum: usize, other: usize, steps: u32): void {
  const rows = rowCount();
  const bytes = (points / rows) * POINT;
  for (let row = partStart(part, rows), end = partStart(part + 1, rows); row < end; row++) {
    transformNode(spectrum + row * bytes, other + row * bytes, bytes, rows + row, steps);
  }
}

/** With one row or two, there is one strip, which is drained as a single row. */
function drainedRows(): u32 {
  return rowCount() > 2 ? rowCount() : 1;
}

/** Finishes an inverse transform above the rows. `drain` takes the points of each strip, while they are in the cache. */
export function drainFromRows(spectrum: usize, drain: (spectrum: usize, row: u32, from: u32, to: u32) => void): void {
  const rows = rowCount();
  const length = points / rows;
  if (drainedRows() == 1) {
    inverseStrip(spectrum, points * POINT, rows, length * POINT);
    drain(spectrum, 0, 0, points);
    return;
  }
  const strip = <u32>(STRIP_BYTES / POINT) / rows;
  for (let from = firstPoint(part, length, strip), to = firstPoint(part + 1, length, strip); from < to; from += strip) {
    const count = min(strip, length - from);
    inverseStrip(spectrum + from * POINT, points * POINT, rows, count * POINT);
    for (let row: u32 = 0, at = from; row < rows; row++, at += length) drain(spectrum, row, at, at + count);
  }
}

/** Finishes an inverse transform above the rows, and carries each row apart. */
export function carryPart(out: usize, spectrum: usize): void {
  startCarry(out, drainedRows());
  drainFromRows(spectrum, carryPoints);
}

/** Follows `carryPart` on all the parts, in their order. Then `out` has `carriedLimbs()` limbs. */
export function addCarries(out: usize): void {
  const rows = drainedRows();
  finishCarry(out, rows, firstPoint(part + 1, points / rows, <u32>(STRIP_BYTES / POINT) / rows));
}
