// Numbers in the base 10⁷ inside the kernel, for long lists that are to be printed. See assembly/decimal-digits.ts.
import { Arena } from "./arena.js";
import type { Address } from "./kernel.js";
import { Lines } from "./lines.js";
import type { Rows } from "./rows.js";

export const DECIMAL_BASE = 1e7;
const CHARACTERS_PER_DIGIT = 7;
/** More products of two digits than this could pass 2⁵³. */
export const MAX_DECIMAL_TERMS = 230;
const TERM_BYTES = 16;
/** The kernel reads whole blocks of 16 digits, from a number moved up by as many places as a multiplier has digits. */
const MARGIN_DIGITS = MAX_DECIMAL_TERMS + 32;
/** A divisor of the kernel is below 2 to this power. */
export const DIVISOR_BITS = 61;
/** The table of assembly/decimal-rows.ts. */
const BINARY_POWERS_BYTES = 65 * 640;
/** A finished list leaves its memory to the next, unless it grew past this. */
const KEPT_BYTES = 1 << 23;

/** A number in a `DecimalSpace`. It has zeros before it, and after its `length` digits. */
export interface DecimalNumber {
  address: Address;
  capacity: number;
  length: number;
}

/** A number times a multiplier, whose balanced digits are given lowest first. */
export interface DecimalProduct {
  readonly number: DecimalNumber;
  readonly multiplier: readonly number[];
}

let spare: Arena | undefined;

/** It has a memory of its own, so that other work can go on between the entries of a list. */
export class DecimalSpace {
  private readonly space: Arena = spare ?? new Arena();
  /** What has been printed. */
  readonly lines: Lines = new Lines(this.space);
  private readonly terms: Address;
  private doubles: Float64Array = new Float64Array(0);

  constructor() {
    spare = undefined;
    this.space.reset();
    this.terms = this.space.take(TERM_BYTES * MAX_DECIMAL_TERMS);
  }

  /** Ends its use, and that of its numbers. */
  close(): void {
    if (this.space.words.byteLength <= KEPT_BYTES) spare = this.space;
  }

  private takeDigits(capacity: number): Address {
    return this.space.takeZeroed(8 * (capacity + 2 * MARGIN_DIGITS)) + 8 * MARGIN_DIGITS;
  }

  private view(): Float64Array {
    const { buffer } = this.space.words;
    if (this.doubles.buffer !== buffer) this.doubles = new Float64Array(buffer);
    return this.doubles;
  }

  /** A new number, 0 or 1. */
  create(value: 0 | 1): DecimalNumber {
    const address = this.takeDigits(1);
    this.view()[address / 8] = value;
    return { address, capacity: 1, length: value };
  }

  /** Makes room for so many digits, keeping the value. The room doubles, so what is abandoned is no more than is used. */
  private reserve(number: DecimalNumber, length: number): void {
    if (length <= number.capacity) return;
    const start = number.address / 8;
    number.capacity = 2 * length;
    number.address = this.takeDigits(number.capacity);
    this.view().copyWithin(number.address / 8, start, start + number.length);
  }

  /** Sets `out`, which is none of their numbers, to a sum of products with `MAX_DECIMAL_TERMS` digits in all at most. */
  sum(out: DecimalNumber, products: readonly DecimalProduct[]): void {
    // Each product fits its two lengths, and one more digit holds the sum. Any old digits are overwritten.
    let length = out.length;
    for (const { number, multiplier } of products) length = Math.max(length, number.length + multiplier.length + 1);
    this.reserve(out, length);
    for (const { number } of products) this.reserve(number, length);
    const doubles = this.view();
    const { words, kernel } = this.space;
    let end = this.terms;
    for (const { number, multiplier } of products) {
      for (let place = 0; place < multiplier.length; place++, end += TERM_BYTES) {
        doubles[end / 8] = multiplier[place];
        words[end / 4 + 2] = number.address - 8 * place;
      }
    }
    out.length = kernel.decimalSum(out.address, length, this.terms, end);
  }

  /** The power of 2 in a number, up to 64. */
  twos({ address, length }: DecimalNumber): number {
    return this.space.kernel.decimalTwos(address, length);
  }

  /** Divides the result of `sum` or of itself in place. If it returns false the division was not exact, and left rubbish. */
  divide(number: DecimalNumber, divisor: bigint): boolean {
    const length = this.space.kernel.decimalDivide(number.address, number.length, divisor);
    if (length >= 0) number.length = length;
    return length >= 0;
  }

  /** Adds a number to the lines. */
  print({ address, length }: DecimalNumber): void {
    const { space } = this;
    const write = (out: Address): Address => space.kernel.decimalText(out, address, length, space.take(4 * length)) + 1;
    this.lines.add(1, CHARACTERS_PER_DIGIT * length + 2, write);
  }

  /** Prepares for rows of up to this width, and returns a function that adds some to the lines. */
  rowPrinter(widest: number): (rows: Rows) => void {
    const { space } = this;
    const powers = space.takeZeroed(BINARY_POWERS_BYTES);
    space.kernel.fillBinaryPowers(powers);
    // A limb is 1.38 decimal digits.
    const buffers = Array.from({ length: 4 }, () => this.takeDigits(2 * widest));
    const workspace = space.place(Int32Array.of(powers, ...buffers));
    return ({ count, width, words }) =>
      this.lines.add(count, count * (10 * width + 2), (out) =>
        space.kernel.rowsToText(out, space.place(words), width, count, workspace),
      );
  }
}

/** Sets `digits`, which are balanced and lowest first, to digits·factor + addend. The factor is at most 2²⁹. */
export function scaleDigits(digits: number[], factor: number, addend: readonly number[] = []): void {
  let carry = 0;
  for (let place = 0; place < digits.length || place < addend.length || carry; place++) {
    const digit = place < digits.length ? digits[place] : 0;
    const sum = digit * factor + (place < addend.length ? addend[place] : 0) + carry;
    carry = Math.round(sum / DECIMAL_BASE);
    digits[place] = sum - carry * DECIMAL_BASE;
  }
}

const MAX_FACTOR_BITS = 29;

/** Multiplies such digits by 2^bits. */
export function shiftDigits(digits: number[], bits: number): void {
  for (let left = bits; left > 0; left -= MAX_FACTOR_BITS) scaleDigits(digits, 1 << Math.min(left, MAX_FACTOR_BITS));
}

/** The balanced digits of a short number. */
export function digitsOf(value: bigint): number[] {
  const base = BigInt(DECIMAL_BASE);
  const digits: number[] = [];
  for (let rest = value; rest; rest /= base) digits.push(Number(rest % base));
  scaleDigits(digits, 1);
  return digits;
}
