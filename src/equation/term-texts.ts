// T(n) as text. Converting the terms would take far longer than finding them, so the recurrence runs in decimal.
import { type Batch, DyadicPrinter, fractionText } from "../arithmetic/decimal-list.js";
import * as Int from "../arithmetic/integer.js";
import {
  type DecimalNumber,
  type DecimalProduct,
  DecimalSpace,
  digitsOf,
  DIVISOR_BITS,
  MAX_DECIMAL_TERMS,
  scaleDigits,
  shiftDigits,
} from "../engine/decimal-space.js";
import type { Equation, Recurrence } from "./equation.js";
import { termSequence } from "./terms.js";

/** A step in decimal costs the host as much as converting a term of this many bits, and this many more for each shift. */
const STEP_BITS = 1000;
const SHIFT_BITS = 100;
/** A batch ends once its text is this long. */
const BATCH_BYTES = 1 << 16;
const DIVISOR_LIMIT = 1n << BigInt(DIVISOR_BITS);

/** numerator/2^exponent, in lowest terms. */
interface Dyadic {
  readonly numerator: DecimalNumber;
  exponent: number;
}

/** A recurrence whose terms have only powers of 2 for denominators, as at every level. */
class DecimalRecurrence {
  /** The latest term comes first. */
  private readonly window: Dyadic[];
  private spare: Dyadic;
  /** The digits of each coefficient of each polynomial, highest power first. */
  private readonly polynomials: number[][][];

  constructor(
    private readonly recurrence: Recurrence,
    private readonly space: DecimalSpace,
  ) {
    this.polynomials = recurrence.coefficients.map((polynomial) => polynomial.map(digitsOf).reverse());
    this.window = this.polynomials.map((_, index) => ({ numerator: space.create(index ? 0 : 1), exponent: 0 }));
    this.spare = { numerator: space.create(0), exponent: 0 };
  }

  /** The terms of the right side at m, over 2^exponent. */
  private products(m: number, exponent: number): DecimalProduct[] {
    return this.window.map((term, index) => {
      const multiplier: number[] = [];
      if (!term.numerator.length) return { number: term.numerator, multiplier };
      for (const coefficient of this.polynomials[index]) scaleDigits(multiplier, m, coefficient);
      shiftDigits(multiplier, exponent - term.exponent);
      return { number: term.numerator, multiplier };
    });
  }

  /** Divides a term by the product of the factors, in as few passes as the kernel allows, and cancels its twos. */
  private divide(term: Dyadic, factors: readonly bigint[]): boolean {
    let divisor = 1n;
    for (const factor of factors) {
      const twos = Int.twos(factor);
      const odd = factor >> BigInt(twos);
      term.exponent += twos;
      if (odd * divisor >= DIVISOR_LIMIT) {
        if (odd >= DIVISOR_LIMIT || !this.space.divide(term.numerator, divisor)) return false;
        divisor = 1n;
      }
      divisor *= odd;
    }
    if (!term.numerator.length) term.exponent = 0;
    for (; ; divisor = 1n) {
      const twos = Math.min(term.exponent, this.space.twos(term.numerator));
      if (!twos && divisor === 1n) return true;
      const now = Math.min(twos, DIVISOR_BITS - divisor.toString(2).length);
      if (!this.space.divide(term.numerator, divisor << BigInt(now))) return false;
      term.exponent -= now;
    }
  }

  /** Term m, which follows the last one. Undefined if its denominator is not a power of 2, or its multipliers are huge. */
  step(m: number): Dyadic | undefined {
    const term = this.spare;
    term.exponent = this.window.reduce((most, { exponent }) => Math.max(most, exponent), 0);
    const products = this.products(m, term.exponent);
    if (products.reduce((sum, { multiplier }) => sum + multiplier.length, 0) > MAX_DECIMAL_TERMS) return undefined;
    this.space.sum(term.numerator, products);
    const { scale, power } = this.recurrence;
    if (!this.divide(term, [scale, ...Array<bigint>(power).fill(BigInt(m))])) return undefined;
    this.window.unshift(term);
    [this.spare] = this.window.splice(-1);
    return term;
  }
}

/** Yields the texts for as long as the decimal recurrence serves, and returns how many that was. */
function* decimalTexts(equation: Equation, count: number): Generator<Batch, number> {
  const space = new DecimalSpace();
  try {
    const recurrence = new DecimalRecurrence(equation.termRecurrence(), space);
    const dyadic = new DyadicPrinter(space);
    yield ["1"];
    let m = 1;
    for (; m < count; m++) {
      const term = recurrence.step(m);
      if (!term) break;
      space.print(term.numerator);
      dyadic.printDenominator(term.exponent);
      if (space.lines.bytes < BATCH_BYTES) continue;
      yield space.lines;
      space.lines.clear();
    }
    if (space.lines.length) yield space.lines;
    return m;
  } finally {
    space.close();
  }
}

/**
 * T(0) to T(count − 1) in lowest terms, in batches. Only the last few are kept.
 * `lastBits` is about the length of the last one, and only chooses the method.
 */
export function* termTexts(equation: Equation, count: number, lastBits = 0): Generator<Batch> {
  const isShort = lastBits < STEP_BITS + SHIFT_BITS * equation.order;
  const done = isShort ? 0 : yield* decimalTexts(equation, count);
  if (done === count) return;
  let n = 0;
  for (const term of termSequence(equation, count)) {
    if (n++ >= done) yield [fractionText(term.numerator, term.denominator)];
  }
}
