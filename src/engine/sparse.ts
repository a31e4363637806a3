// Drives assembly/sparse.ts, whose records are built here.
import { arena, type Arena } from "./arena.js";
import type { Address } from "./kernel.js";
import { DIGIT_BYTES, joinPlanes } from "./plane-rows.js";
import { productRows, requireRoom, type Rows, widestRow } from "./rows.js";

/** Terms of a series, by increasing exponent. The coefficients are whole. */
export type SparseTerms = readonly (readonly [exponent: number, coefficient: number])[];

/** A series that starts with 1, to multiply or divide by. */
export interface SparseFactor {
  readonly terms: SparseTerms;
  readonly divide: boolean;
}

const BLOCK_DIGITS = 16;
const TERM_BYTES = 16;
const PASS_BYTES = 24;
/** Past every offset. */
const LAST_OFFSET = 2 ** 31;
/** The widest that `joinPlanes` takes. */
const MAX_PLANE_BITS = 48;

/** The widest digits whose sums, with a carry, stay below 2⁵². */
function planeBits(factors: readonly SparseFactor[]): number {
  const weights = factors.map(({ terms }) => terms.reduce((sum, [, coefficient]) => sum + Math.abs(coefficient), 1));
  return Math.min(MAX_PLANE_BITS, 53 - Math.ceil(Math.log2(weights.reduce((most, next) => Math.max(most, next), 1))));
}

function placePass(space: Arena, { terms }: SparseFactor, bits: number, carries: Address, blocks: number): Address {
  const list = space.take(TERM_BYTES * terms.length);
  const pass = space.take(PASS_BYTES);
  const { words } = space;
  const doubles = new Float64Array(words.buffer);
  const later = terms.slice(1);
  later.forEach(([exponent, coefficient], index) => {
    const term = list + TERM_BYTES * index;
    doubles[term / 8] = coefficient;
    words[term / 4 + 2] = -DIGIT_BYTES * exponent;
  });
  words[(list + TERM_BYTES * later.length) / 4 + 2] = -LAST_OFFSET;
  const near = later.filter(([exponent]) => exponent < BLOCK_DIGITS).length;
  doubles[pass / 8] = 2 ** bits;
  words.set([carries, blocks, list, list + TERM_BYTES * near], pass / 4 + 2);
  return pass;
}

/** Up to 31 bits of a row from a position of −1 or more, read as signed. Above the row is its sign, and below it 0. */
function signedBits({ width, words }: Rows, row: number, position: number, length: number): number {
  const start = row * width;
  const limb = (index: number): number =>
    index < 0 ? 0 : index < width ? words[start + index] : words[start + width - 1] >> 31;
  const shift = position & 31;
  const field = (limb(position >> 5) >>> shift) | ((limb((position >> 5) + 1) << 1) << (31 - shift));
  return (field << (32 - length)) >> (32 - length);
}

/** A digit is its own bits, read as signed, plus the bit below them. Two such digits make one that is twice as wide. */
function balancedDigit(rows: Rows, row: number, position: number, length: number): number {
  const wider = signedBits(rows, row, position - 1, length + 1);
  return wider - (wider >> 1);
}

function fillPlane(plane: Float64Array, start: Rows, position: number, bits: number): void {
  const lowBits = bits >> 1;
  for (let row = 0; row < start.count; row++) {
    const high = balancedDigit(start, row, position + lowBits, bits - lowBits);
    plane[row] = balancedDigit(start, row, position, lowBits) + high * (1 << lowBits);
  }
}

/** The series `start`, times or over each factor in turn. */
export function applySparseFactors(start: Rows, factors: readonly SparseFactor[]): Rows {
  const { count } = start;
  const blocks = Math.ceil(count / BLOCK_DIGITS);
  const blockBytes = DIGIT_BYTES * BLOCK_DIGITS;
  const bits = planeBits(factors);
  const space = arena();
  space.reset();
  const takePlane = (): Address => space.takeZeroed(blockBytes * (blocks + 1)) + blockBytes;
  const carries = takePlane();
  const passes = factors.map((factor) => placePass(space, factor, bits, carries, blocks));

  // Nothing else is taken while planes are added, so they lie evenly spaced. Each is zero before its first block.
  const planes = Array.from({ length: Math.ceil(widestRow(start) / bits) }, (_, index) => {
    const address = takePlane();
    fillPlane(new Float64Array(space.words.buffer, address, count), start, index * bits, bits);
    return { address, first: 0 };
  });
  factors.forEach(({ divide }, pass) => {
    let firstCarry = blocks;
    for (let index = 0; index < planes.length || firstCarry < blocks; index++) {
      if (index === planes.length) {
        requireRoom(count, (index * bits) / 32);
        planes.push({ address: takePlane(), first: blocks });
      }
      const plane = planes[index];
      plane.first = Math.min(plane.first, firstCarry);
      firstCarry = space.kernel.sparsePlane(plane.address, plane.first, passes[pass], Number(divide));
    }
  });

  const [lowest, second = lowest] = planes;
  const width = Math.floor((planes.length * bits + 1) / 32) + 1;
  const rows = productRows(count, width);
  const stride = second.address - lowest.address;
  joinPlanes(space, { first: lowest.address, stride, count: planes.length, bits }, rows, 0);
  return rows;
}
