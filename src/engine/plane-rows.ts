// Drives assembly/plane-rows.ts. Rows leave the arena a few at a time, so they take no fresh pages there.
import type { Arena } from "./arena.js";
import type { Address } from "./kernel.js";
import type { Rows } from "./rows.js";

export const DIGIT_BYTES = 8;
/** The kernel joins a multiple of this many rows. */
const GROUP_ROWS = 4;
/** Limbs of rows in one call. */
const BATCH_WORDS = 1 << 13;

/** Plane p has digit p of every row, as a double of at most 2⁴⁷ that is yet to be rounded. */
export interface DigitPlanes {
  readonly first: Address;
  readonly stride: number;
  readonly count: number;
  readonly bits: number;
}

/** Fills `out`, which is still being made, from its row `start` on. The values must fit its width. */
export function joinPlanes(space: Arena, { first, stride, count, bits }: DigitPlanes, out: Rows, start: number): void {
  const { width } = out;
  const batch = GROUP_ROWS * Math.ceil(BATCH_WORDS / width / GROUP_ROWS);
  const buffer = space.take(4 * width * batch);
  for (let row = start; row < out.count; row += batch) {
    const some = Math.min(batch, out.count - row);
    space.kernel.planesToRows(buffer, width, first + DIGIT_BYTES * (row - start), stride, count, bits, some);
    out.words.set(space.words.subarray(buffer / 4, buffer / 4 + width * some), width * row);
  }
}
