// Arithmetic modulo primes, in doubles, and the way back to integers and fractions.
import { inverseModulo, isOddPrime } from "../engine/residue-system.js";
import { size } from "../arithmetic/integer.js";
import { binaryPower } from "../arithmetic/power.js";
import { Rational } from "../arithmetic/rational.js";

/** Residues are balanced, so below this a product of two, plus a third, is exact in a double. */
const PRIME_LIMIT = 2 ** 27;
/** Adding and then subtracting this rounds a double to an integer. */
const ROUNDER = 1.5 * 2 ** 52;
/** A fraction is accepted once the modulus has this many bits more than it needs. */
const SPARE_BITS = 24;

/** The integers modulo an odd prime below 2²⁷. A residue is at most about half the prime in size, and 0 is only 0. */
export class PrimeField {
  private readonly reciprocal: number;

  constructor(readonly prime: number) {
    this.reciprocal = 1 / prime;
  }

  /** The residue of an integer whose size is below 2⁵³ − prime, and below 2⁵⁰·prime. */
  reduce(value: number): number {
    return value - this.prime * (value * this.reciprocal + ROUNDER - ROUNDER);
  }

  of(value: bigint): number {
    return this.reduce(Number(value % BigInt(this.prime)));
  }

  /** The prime must not divide the denominator. */
  ofRational({ numerator, denominator }: Rational): number {
    return denominator === 1n ? this.of(numerator) : this.div(this.of(numerator), this.of(denominator));
  }

  mul(a: number, b: number): number {
    return this.reduce(a * b);
  }

  pow(base: number, exponent: number): number {
    return binaryPower(base, exponent, { one: () => 1, mul: (a, b) => this.mul(a, b) });
  }

  inverse(value: number): number {
    if (value === 0) throw new RangeError("0 has no inverse modulo a prime");
    return inverseModulo(value, this.prime);
  }

  div(a: number, b: number): number {
    return this.mul(a, this.inverse(b));
  }

  /** A square root by the formulas of Lagrange and Legendre. They find one of every square unless prime ≡ 1 mod 8. */
  findSquareRoot(square: number): number | undefined {
    const { prime } = this;
    const first = this.pow(square, Math.ceil(prime / (prime % 4 === 3 ? 4 : 8)));
    const second = this.mul(first, this.pow(2, prime >> 2));
    return [first, second].find((root) => this.reduce(root * root - square) === 0);
  }

  /** target[i + shift] += factor·source[i], for i from `from` up to `to`. */
  addMultiple(target: Float64Array, source: Float64Array, factor: number, from: number, to: number, shift = 0): void {
    const { prime, reciprocal } = this;
    for (let i = from; i < to; i++) {
      const sum = target[i + shift] + factor * source[i];
      target[i + shift] = sum - prime * (sum * reciprocal + ROUNDER - ROUNDER);
    }
  }
}

/** The fields of the largest primes, in descending order. */
export function* primeFields(): Generator<PrimeField, void> {
  for (let odd = PRIME_LIMIT - 1; odd > 2; odd -= 2) if (isOddPrime(odd)) yield new PrimeField(odd);
}

/** Wang's rational reconstruction: the fraction with this residue whose two parts are both short, if there is one. */
function reconstruct(residue: bigint, modulus: bigint): Rational | undefined {
  const bound = 1n << BigInt(Math.max(0, size(modulus) - SPARE_BITS) >> 1);
  // In each row of Euclid's algorithm, rest ≡ factor·residue.
  let previous = { rest: modulus, factor: 0n };
  let row = { rest: residue < 0n ? residue + modulus : residue, factor: 1n };
  while (row.rest > bound) {
    const step = previous.rest / row.rest;
    const next = { rest: previous.rest - step * row.rest, factor: previous.factor - step * row.factor };
    previous = row;
    row = next;
  }
  return row.factor <= bound && -row.factor <= bound ? Rational.of(row.rest, row.factor) : undefined;
}

/** Numbers that are known modulo more and more primes, by Garner's form of the Chinese remainder theorem. */
export class LiftedResidues {
  /** The integers of about least size that have all the residues so far. */
  readonly integers: bigint[];
  private modulus = 1n;

  constructor(count: number) {
    this.integers = Array<bigint>(count).fill(0n);
  }

  /** Takes the residues modulo a new prime, and says whether they changed any of the integers. */
  include(field: PrimeField, residues: ArrayLike<number>): boolean {
    const inverse = field.inverse(field.of(this.modulus));
    let isChanged = false;
    for (const [index, known] of this.integers.entries()) {
      const digit = field.mul(field.reduce(residues[index] - field.of(known)), inverse);
      this.integers[index] = known + this.modulus * BigInt(digit);
      isChanged ||= digit !== 0;
    }
    this.modulus *= BigInt(field.prime);
    return isChanged;
  }

  /** Fractions with those residues, if all of them are too short to be accidents. */
  guessFractions(): Rational[] | undefined {
    const fractions: Rational[] = [];
    for (const integer of this.integers) {
      const fraction = reconstruct(integer, this.modulus);
      if (!fraction) return undefined;
      fractions.push(fraction);
    }
    return fractions;
  }
}
