// Primes below 2¹⁶, and the tables by which assembly/residues.ts takes rows to their residues and back.
import type { Arena } from "./arena.js";
import type { Address } from "./kernel.js";

// These match assembly/residues.ts.
export const TILE = 32;
const QUOTIENT_BITS = 32;
const CHUNK = 31;
const MODULUS_BYTES = 24;
const SQUARES_FIELD = 2;

export const RESIDUE_BYTES = 2;
const LIMB = 2 ** 32;

/** A residue, which may pass half of its prime by 2, then fits 16 signed bits. */
export const MAX_PRIME = 65521;
/** Sums of this many products of a limb and a residue stay below 2⁵³. */
export const MAX_RESIDUE_LIMBS = 120;
/** The product of the primes passes twice the largest result by this share of a bit, for the error of the quotient. */
const SPARE_BITS = 0.01;

/** By trial division, for an odd number from 3 on. */
export function isOddPrime(odd: number): boolean {
  for (let divisor = 3; divisor * divisor <= odd; divisor += 2) if (odd % divisor === 0) return false;
  return true;
}

/** How long a product of primes must be to tell apart all integers up to 2^bits in size. */
export function modulusBits(bits: number): number {
  return bits + 1 + SPARE_BITS;
}

/** The largest primes up to `largest` whose product is that long. There must be enough. */
export function primesFor(bits: number, largest: number): number[] {
  const primes: number[] = [];
  for (let odd = (Math.floor(largest) - 1) | 1, missing = modulusBits(bits); missing > 0; odd -= 2) {
    if (odd < 3) throw new Error("a product ran out of primes");
    if (!isOddPrime(odd)) continue;
    primes.push(odd);
    missing -= Math.log2(odd);
  }
  return primes;
}

function balanced(residue: number, prime: number): number {
  return 2 * residue > prime ? residue - prime : residue;
}

/** At most half of the prime in size, by Euclid's algorithm. The value must not be a multiple of the prime. */
export function inverseModulo(value: number, prime: number): number {
  // Each rest is the value times its factor, modulo the prime.
  let [rest, factor, nextRest, nextFactor] = [prime, 0, value, 1];
  while (nextRest) {
    const quotient = Math.trunc(rest / nextRest);
    [rest, factor, nextRest, nextFactor] = [nextRest, nextFactor, rest % nextRest, factor - quotient * nextFactor];
  }
  return rest * factor;
}

/** Unsigned limbs, lowest first, with a zero on top. */
function productOf(primes: readonly number[]): number[] {
  const limbs = [1];
  for (const prime of primes) {
    let carry = 0;
    for (let index = 0; index < limbs.length; index++) {
      const sum = limbs[index] * prime + carry;
      limbs[index] = sum >>> 0;
      carry = Math.floor(sum / LIMB);
    }
    if (carry) limbs.push(carry);
  }
  return [...limbs, 0];
}

function dividedBy(limbs: readonly number[], prime: number): number[] {
  const quotient = [...limbs];
  for (let index = limbs.length - 1, remainder = 0; index >= 0; index--) {
    const pair = remainder * LIMB + limbs[index];
    quotient[index] = Math.floor(pair / prime);
    remainder = pair - quotient[index] * prime;
  }
  return quotient;
}

/** The lowest `count` limbs of a number times a factor below 2¹⁵ in size, each from −2³¹ to 2³¹ − 1. */
function balancedLimbs(limbs: readonly number[], factor: number, count: number): Int32Array {
  const signed = new Int32Array(count);
  for (let index = 0, carry = 0; index < count; index++) {
    const sum = factor * (limbs[index] ?? 0) + carry;
    signed[index] = sum;
    carry = (sum - signed[index]) / LIMB;
  }
  return signed;
}

/** The kernel's tables, in the arena, for operands of `inLimbs` limbs and results of `outLimbs`. */
export class ResidueSystem {
  readonly address: Address;
  private readonly moduli: Address;

  constructor(
    private readonly space: Arena,
    readonly primes: readonly number[],
    inLimbs: number,
    outLimbs: number,
  ) {
    const count = primes.length;
    const whole = productOf(primes);
    const evenCount = count + (count % 2);
    const evenColumns = outLimbs + 2 - (outLimbs % 2);
    this.moduli = space.take(MODULUS_BYTES * count);
    const powers = space.takeZeroed(8 * evenCount * inLimbs);
    const idempotents = space.takeZeroed(8 * evenColumns * count);
    const product = space.place(balancedLimbs(whole, 1, outLimbs));
    const inputs = space.take(8 * TILE * Math.max(inLimbs, CHUNK));
    const totals = space.take(8 * TILE * evenColumns);
    const record = Int32Array.of(count, this.moduli, powers, inLimbs, idempotents, outLimbs, product, inputs, totals);
    this.address = space.place(record);

    const doubles = new Float64Array(space.words.buffer);
    // The kernel makes two sums at once, so their terms are interleaved.
    const placeOf = (table: Address, terms: number, sum: number, term: number): number =>
      table / 8 + 2 * ((sum >> 1) * terms + term) + (sum & 1);
    primes.forEach((prime, index) => {
      doubles.set([prime, 1 / prime, 0], this.modulus(index) / 8);
      for (let limb = 0, power = 1; limb < inLimbs; limb++, power = (power * (LIMB % prime)) % prime) {
        doubles[placeOf(powers, inLimbs, index, limb)] = balanced(power, prime);
      }
      // The idempotent, 1 modulo this prime and 0 modulo the others, is weight/prime times their product.
      const others = primes.reduce((rest, other) => (other === prime ? rest : (rest * other) % prime), 1);
      const weight = inverseModulo(others, prime);
      const limbs = balancedLimbs(dividedBy(whole, prime), weight, outLimbs);
      for (let limb = 0; limb < outLimbs; limb++) doubles[placeOf(idempotents, count, limb, index)] = limbs[limb];
      doubles[placeOf(idempotents, count, outLimbs, index)] = Math.round((weight * 2 ** QUOTIENT_BITS) / prime);
    });
  }

  modulus(index: number): Address {
    return this.moduli + MODULUS_BYTES * index;
  }

  /** For each prime, the Euclidean norm of the residues that were made since the last call. */
  takeNorms(): number[] {
    const doubles = new Float64Array(this.space.words.buffer);
    return this.primes.map((_, index) => {
      const at = this.modulus(index) / 8 + SQUARES_FIELD;
      const squares = doubles[at];
      doubles[at] = 0;
      return Math.sqrt(squares);
    });
  }
}
