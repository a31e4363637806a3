// The decimals of a binary fraction, by Bernstein's scaled remainder tree, which has no division. The whole tree runs
// within the kernel's memory.
import type { Arena } from "../engine/arena.js";
import type { Address } from "../engine/kernel.js";
import { type Limbs, shiftInto } from "../engine/limbs.js";
import { arenaFor } from "../engine/products.js";
import { store, type Stored, windowProduct } from "../engine/stored.js";
import { fractionToDigits, textOf } from "../engine/text.js";
import * as Int from "./integer.js";
import type { Integer } from "./integer.js";

export const BITS_PER_DIGIT = Math.log2(10);
/** Up to this many digits, the quadratic method is faster than the tree. */
const LEAF_DIGITS = 1200;
/** Up to this many, BigInt is done before the kernel could start. */
const NATIVE_DIGITS = 600;
const GUARD_BITS = 64;
/** A last digit is below 2⁹⁶ units, so half of it, with a sign, fits this many limbs. */
const CENTRING_LIMBS = 4;

/** The first `digits` decimals of the fractional part of ⌊numerator·2^shift⌋/2^bitsFor(digits). */
export interface DecimalTask {
  readonly numerator: Integer;
  readonly shift: number;
  readonly digits: number;
}

function limbsFor(digits: number): number {
  return Math.ceil((digits * BITS_PER_DIGIT + GUARD_BITS) / 32);
}

/** Whole limbs, so that cutting a numerator short needs no copy. */
export function bitsFor(digits: number): number {
  return 32 * limbsFor(digits);
}

/** Powers of 5 for one conversion. Its tree has at most two lengths on each level. */
export class PowersOfFive {
  private readonly known = new Map<number, Integer>();

  get(exponent: number): Integer {
    const power = this.known.get(exponent) ?? this.compute(exponent);
    this.known.set(exponent, power);
    return power;
  }

  private compute(exponent: number): Integer {
    if (exponent <= LEAF_DIGITS) return 5n ** BigInt(exponent);
    if (exponent % 2 || this.known.has(exponent - 1)) return Int.multiply(this.get(exponent - 1), 5n);
    const root = this.get(exponent / 2);
    return Int.multiply(root, root);
  }
}

/** A task in the arena: `limbsFor(digits)` limbs without a sign. */
interface Fraction {
  readonly address: Address;
  readonly digits: number;
}

/** 10^exponent less its whole limbs of zeros, and 10^−exponent in the units of a fraction of so many digits. */
interface Multiplier {
  readonly power: Stored;
  readonly lastDigit: number;
}

class Tree {
  readonly space: Arena;
  readonly root: Fraction;
  private readonly multipliers = new Map<number, Multiplier>();
  private readonly centring: Address;

  /** Prepares to split a task until no part has more than `leafDigits` digits. */
  constructor({ numerator, shift, digits }: DecimalTask, powers: PowersOfFive, leafDigits: number) {
    const exponents = new Set<number>();
    for (let lengths = [digits]; lengths.length;) {
      const long = [...new Set(lengths)].filter((length) => length > leafDigits);
      for (const length of long) exponents.add(length >> 1);
      lengths = long.flatMap((length) => [length >> 1, length - (length >> 1)]);
    }
    // Products on the host empty the arena, so they come first.
    const fives = [...exponents].sort((a, b) => a - b).map((exponent) => [exponent, powers.get(exponent)] as const);
    const space = (this.space = arenaFor(2 * bitsFor(digits)));
    for (const [exponent, power] of fives) {
      const size = Int.size(power);
      const lastDigit = 2 ** (bitsFor(exponent) - exponent - size) / Int.toScaledNumber(power, size);
      this.multipliers.set(exponent, { power: store(space, Int.toLimbs(Int.shift(power, exponent % 32))), lastDigit });
    }
    this.centring = space.take(4 * CENTRING_LIMBS);
    this.root = { address: space.takeZeroed(4 * limbsFor(digits) + 4), digits };
    const limbs = Int.toLimbs(numerator);
    shiftInto(space.words, this.root.address >>> 2, limbsFor(digits), limbs, 0, limbs.length, shift);
  }

  /**
   * A node: two fractions whose digits, joined, are those of one. The high one is moved to the middle of its last
   * digit, so that truncating it cannot borrow, whatever follows. The low one moves by less than 2⁻⁶² of its last digit.
   */
  split({ address, digits }: Fraction): [high: Fraction, low: Fraction] {
    const { space } = this;
    const high = digits >> 1;
    const low = digits - high;
    const multiplier = this.multipliers.get(high);
    if (!multiplier) throw new Error("a remainder tree lacks one of its powers");
    // Only the product's limbs below the point are wanted, so those of the numerator above it, and its sign, do not matter.
    const point = limbsFor(digits) - (high >>> 5);
    const below = { address, bits: 32 * point };
    const window = { from: 32 * (point - limbsFor(low)), to: 32 * point };
    const product = windowProduct(space, below, multiplier.power, window);

    const top = (product.address >>> 2) + point - 1;
    const rest = ((space.words[top] >>> 0) + (space.words[top - 1] >>> 0) / 2 ** 32) / 2 ** 32;
    let centring = Math.round((0.5 - rest) * multiplier.lastDigit);
    for (let limb = 0; limb < CENTRING_LIMBS; limb++, centring = Math.floor(centring / 2 ** 32)) {
      space.words[(this.centring >>> 2) + limb] = centring;
    }
    const end = address + 4 * limbsFor(digits);
    const highAddress = end - 4 * limbsFor(high);
    space.kernel.addLimbs(highAddress, end, this.centring, CENTRING_LIMBS);
    return [
      { address: highAddress, digits: high },
      { address: product.address + window.from / 8, digits: low },
    ];
  }

  limbs({ address, digits }: Fraction): Limbs {
    return this.space.words.subarray(address >>> 2, (address >>> 2) + limbsFor(digits));
  }

  private write(out: Address, fraction: Fraction): void {
    if (fraction.digits <= LEAF_DIGITS) {
      return new Uint8Array(this.space.words.buffer).set(fractionToDigits(this.limbs(fraction), fraction.digits), out);
    }
    this.space.borrow(() => {
      const [high, low] = this.split(fraction);
      this.write(out, high);
      this.write(out + high.digits, low);
    });
  }

  /** The leaves are gathered in the arena. As strings, the collector would copy each of them twice. */
  text(): string {
    const { digits } = this.root;
    const out = this.space.take(digits);
    this.write(out, this.root);
    return textOf(new Uint8Array(this.space.words.buffer, out, digits));
  }
}

/** Two tasks whose digits, joined, are those of one of at least 100 digits. */
export function splitDecimalTask(task: DecimalTask): DecimalTask[] {
  const tree = new Tree(task, new PowersOfFive(), task.digits - 1);
  return tree.split(tree.root).map((half) => {
    const unsigned = new Int32Array(limbsFor(half.digits) + 1);
    unsigned.set(tree.limbs(half));
    return { numerator: Int.fromLimbs(unsigned), shift: 0, digits: half.digits };
  });
}

/** The digits of a task, with any zeros that they start with. */
export function runDecimalTask(task: DecimalTask, powers = new PowersOfFive()): string {
  if (task.digits <= NATIVE_DIGITS) {
    const fraction = Int.lowBits(Int.shift(task.numerator, task.shift), bitsFor(task.digits));
    const scaled = Int.toBigInt(fraction) * Int.toBigInt(powers.get(task.digits));
    return (scaled >> BigInt(bitsFor(task.digits) - task.digits)).toString().padStart(task.digits, "0");
  }
  return new Tree(task, powers, LEAF_DIGITS).text();
}
