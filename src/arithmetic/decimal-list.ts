// Many fractions as text, one after another, so that the whole list need never be in memory.
import { type DecimalNumber, DecimalSpace, DIVISOR_BITS, shiftDigits } from "../engine/decimal-space.js";
import { limbBits, shiftInto, trailingZeros } from "../engine/limbs.js";
import type { Lines } from "../engine/lines.js";
import { zeroRows } from "../engine/rows.js";
import { toDecimal } from "./decimal.js";
import { divideExactly, gcd } from "./division.js";
import * as Int from "./integer.js";
import type { Integer } from "./integer.js";
import { entry, slice, type Vector } from "./vector.js";

/** A list of fewer limbs is printed sooner than the kernel is set up for it. */
const LEAST_KERNEL_WORDS = 1000;
/** The kernel's method is quadratic. Past this width, in limbs, the remainder tree is faster. */
const MAX_KERNEL_WIDTH = 8000;
/** Limbs that are converted in one call. */
const BATCH_WORDS = 1 << 13;
/** A power of 2 is multiplied by at most this many bits at a time. */
const MAX_RISE_BITS = 2000;

/** Some entries of a list. The next batch may overwrite them. */
export type Batch = Lines | readonly string[];

/** numerator/denominator in lowest terms, as text. The denominator is positive. */
export function fractionText(numerator: Integer, denominator: Integer): string {
  if (denominator === 1n || numerator === 0n) return toDecimal(numerator);
  const twos = Int.twos(denominator);
  const shared = Math.min(twos, Int.twos(numerator));
  const odd = Int.shift(denominator, -twos);
  const common = odd === 1n ? 1n : gcd(numerator, odd);
  const [top, bottom] = [numerator, denominator].map((part) =>
    toDecimal(divideExactly(Int.shift(part, -shared), common)),
  );
  return bottom === "1" ? top : `${top}/${bottom}`;
}

/** Writes fractions over powers of 2. Each power comes from the last, which takes linear time if the two are close. */
export class DyadicPrinter {
  private power: DecimalNumber;
  private next: DecimalNumber;
  private exponent = 0;

  constructor(private readonly space: DecimalSpace) {
    this.power = space.create(1);
    this.next = space.create(0);
  }

  private moveTo(exponent: number): void {
    while (this.exponent > exponent) {
      const bits = Math.min(this.exponent - exponent, DIVISOR_BITS - 1);
      this.space.divide(this.power, 1n << BigInt(bits));
      this.exponent -= bits;
    }
    while (this.exponent < exponent) {
      const bits = Math.min(exponent - this.exponent, MAX_RISE_BITS);
      const multiplier = [1];
      shiftDigits(multiplier, bits);
      this.space.sum(this.next, [{ number: this.power, multiplier }]);
      [this.power, this.next] = [this.next, this.power];
      this.exponent += bits;
    }
  }

  /** Puts the number that was printed last over 2^exponent. */
  printDenominator(exponent: number): void {
    if (!exponent) return;
    this.moveTo(exponent);
    this.space.lines.openFraction();
    this.space.print(this.power);
  }
}

/** Each entry over 2^twos in lowest terms: the numerators, and the exponents that are left. */
function cancelTwos({ count, width, words }: Vector, twos: number): { numerators: Vector; exponents: number[] } {
  const shifts = Array.from({ length: count }, (_, row) => Math.min(twos, trailingZeros(words, row * width, width)));
  const bits = shifts.reduce((most, shift, row) => Math.max(most, limbBits(words, row * width, width) - shift), 1);
  const numerators = zeroRows(count, Math.ceil(bits / 32));
  shifts.forEach((shift, row) =>
    shiftInto(numerators.words, row * numerators.width, numerators.width, words, row * width, width, -shift),
  );
  return { numerators, exponents: shifts.map((shift) => twos - shift) };
}

function* dyadicBatches(numerators: Vector, twos: number): Generator<Lines> {
  const { count, width } = numerators;
  const space = new DecimalSpace();
  try {
    const print = space.rowPrinter(width);
    const dyadic = new DyadicPrinter(space);
    const printReduced = (batch: Vector): void => {
      const reduced = cancelTwos(batch, twos);
      reduced.exponents.forEach((exponent, row) => {
        print(slice(reduced.numerators, row, row + 1));
        dyadic.printDenominator(exponent);
      });
    };
    // The denominators take room too.
    const step = Math.ceil(BATCH_WORDS / (width + twos / 32));
    for (let from = 0; from < count; from += step) {
      (twos ? printReduced : print)(slice(numerators, from, Math.min(count, from + step)));
      yield space.lines;
      space.lines.clear();
    }
  } finally {
    space.close();
  }
}

/** Each entry over the positive denominator, in lowest terms, as text. They come in batches. */
export function* fractionBatches(numerators: Vector, denominator: Integer): Generator<Batch> {
  const { count, width } = numerators;
  const twos = Int.twos(denominator);
  const suitsKernel = count * width >= LEAST_KERNEL_WORDS && width <= MAX_KERNEL_WIDTH;
  if (suitsKernel && Int.shift(denominator, -twos) === 1n) return yield* dyadicBatches(numerators, twos);
  for (let index = 0; index < count; index++) yield [fractionText(entry(numerators, index), denominator)];
}

/** All the entries of some batches. */
export function* entriesOf(batches: Iterable<Batch>): Generator<string> {
  for (const batch of batches) yield* batch;
}
