// The shape of the current transform. docs/bounds.md describes the transform and derives its error bound.

/** Bytes in a point: the real parts of both lanes, then the imaginary parts. */
export const POINT: usize = 32;

/** 1.5·2⁵². Adding it rounds a double to an integer, which is then the low bits of the sum. */
export const ROUNDER: f64 = 6755399441055744.0;
/** A long transform is cut into at most this many rows. */
export const MAX_ROWS: u32 = 32;

export let digitBits: u32 = 0;
/** The transform stops at polynomials of this many points, and multiplies those directly. */
export let leafPoints: u32 = 0;
export let depth: u32 = 0;
export let points: u32 = 0;

export function setPlan(bits: u32, leaf: u32, levels: u32): void {
  digitBits = bits;
  leafPoints = leaf;
  depth = levels;
  points = leaf << levels;
}

/** Bytes of limbs that the digits of one quarter cover. */
export function quarterBytes(): usize {
  return (points >>> 3) * digitBits;
}

/** Offsets into the scratch space of one part of a transform: the rows' carries, a leaf, and the ends of four quarters. */
export const CARRIES: usize = 0;
export const UNROLLED: usize = CARRIES + 32 * MAX_ROWS;
export const COPIES: usize = UNROLLED + 13 * POINT;
const WHOLE_SCRATCH: usize = memory.data(5 << 10, 16);

/** Threads that share the memory each take parts of a step: some of its strips, or some of its rows. */
export let part: u32 = 0;
export let parts: u32 = 1;
export let scratch: usize = WHOLE_SCRATCH;

export function choosePart(index: u32, count: u32, space: usize): void {
  part = index;
  parts = count;
  scratch = space;
}

export function chooseWhole(): void {
  choosePart(0, 1, WHOLE_SCRATCH);
}

/** Where a part starts, among so many items. */
export function partStart(index: u32, items: u32): u32 {
  return (index * items) / parts;
}
