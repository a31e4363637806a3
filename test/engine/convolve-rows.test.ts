import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { toBigInt } from "../../src/arithmetic/integer.js";
import { entries, vectorOf } from "../../src/arithmetic/vector.js";
import { arena } from "../../src/engine/arena.js";
import { convolveRows, productMethods } from "../../src/engine/convolve-rows.js";
import { multiplyAtTwoPoints } from "../../src/engine/packed-product.js";
import { inversesFor, planPlanes, planPlanesOn } from "../../src/engine/plane-plan.js";
import { multiplyByPlanes } from "../../src/engine/planes.js";
import { joinPlanes } from "../../src/engine/plane-rows.js";
import { planResidues, planResiduesOn } from "../../src/engine/residue-plan.js";
import { multiplyByResidues } from "../../src/engine/residue-product.js";
import { inverseModulo, MAX_RESIDUE_LIMBS, primesFor } from "../../src/engine/residue-system.js";
import { measureProduct } from "../../src/engine/row-sizes.js";
import { productRows } from "../../src/engine/rows.js";
import { chooseMethod } from "../../src/engine/series-plan.js";
import { shapesFrom } from "../../src/engine/transform-plan.js";

const valuesOf = (rows) => entries(rows).map(toBigInt);
const coefficient = (a, b, n) => a.reduce((sum, value, i) => sum + value * (b[n - i] ?? 0n), 0n);
const list = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/** Entries of level, rising or falling lengths. */
const vectors = fc
  .tuple(fc.integer({ min: 1, max: 150 }), fc.nat(700), fc.integer({ min: -9, max: 9 }), fc.bigInt(1n, 2n ** 2100n))
  .map(([count, bits, slope, seed]) =>
    list(count, (i) => BigInt.asIntN(Math.max(0, bits + slope * i), seed * 3n ** BigInt(1400 + i))),
  );

const by = (name, isWorstCase) => (a, b, sizes) =>
  productMethods(a, b, sizes, isWorstCase)
    .find((method) => method.name === name)
    .run();

it.each([
  ["by planes", by("planes", true)],
  ["by residues", by("residues", true)],
  ["at two points", multiplyAtTwoPoints],
])("multiplies any window of any two vectors %s, and squares", (_, multiply) => {
  const law = (a, b, start, length) => {
    const from = start % (a.length + b.length - 1);
    const to = Math.min(from + length + 1, a.length + b.length - 1);
    const first = vectorOf(a);
    const second = a === b ? first : vectorOf(b);
    const sizes = measureProduct(first, second, from, to);
    const product = multiply(first, second, sizes);
    expect(valuesOf(product)).toEqual(list(to - from, (n) => coefficient(a, b, from + n)));
  };
  fc.assert(fc.property(vectors, vectors, fc.nat(300), fc.nat(300), law), { numRuns: 150 });
  fc.assert(
    fc.property(vectors, fc.nat(300), fc.nat(300), (a, start, length) => law(a, a, start, length)),
    { numRuns: 50 },
  );
});

it.each([1n, -1n])("fills the slots at two points to the brim, with the ratio %i", (ratio) => {
  for (let bits = 60n; bits < 76n; bits++) {
    const a = list(256, (n) => (n % 2 ? ratio : 1n) * ((1n << bits) - 1n));
    const rows = vectorOf(a);
    for (const from of [0, 1, 200, 255]) {
      const product = multiplyAtTwoPoints(rows, rows, measureProduct(rows, rows, from, 256));
      expect(valuesOf(product)).toEqual(list(256 - from, (n) => coefficient(a, a, from + n)));
    }
  }
});

/** About so many bits, in digits that are all as large as a balanced one can be. */
function worstNumber(bits, digitBits) {
  const radix = 1n << BigInt(digitBits);
  return ((radix ** BigInt(Math.floor(bits / digitBits)) - 1n) / (radix - 1n)) * (radix / 2n - 1n);
}

const sizesOf = (a, b = { ...a }) => measureProduct(a, b, 0, a.count);
const alternating = (count, value, ratio) => list(count, (n) => (n % 2 ? ratio : 1n) * value);
const squareOfAlternating = (count, value, ratio) =>
  list(count, (n) => BigInt(n + 1) * (n % 2 ? ratio : 1n) * value * value);

const SHAPES = shapesFrom(256, 8).filter(({ leaf, depth }) => depth === (leaf % 2 && leaf > 1 ? 7 : 8));
/** The transforms are too short by twice this, so the first entries wrap around. */
const EXCESS = 20;

describe.each(SHAPES.flatMap((shape) => [1n, -1n].map((ratio) => [shape.leaf, ratio, shape])))(
  "with leaves of %i points, on the worst entries with the ratio %i",
  (_, ratio, shape) => {
    const count = 2 * shape.points + EXCESS;
    const from = 2 * EXCESS - 1;
    const outcomeOf = (multiply, value, plan) => {
      const rows = vectorOf(alternating(count, value, ratio));
      const expected = squareOfAlternating(count, value, ratio);
      expect(valuesOf(convolveRows(rows, { ...rows }, 0, count))).toEqual(expected);
      const product = multiply(rows, { ...rows }, sizesOf(rows), plan(sizesOf(rows)));
      if (product) expect(valuesOf(product).slice(from)).toEqual(expected.slice(from));
      return product !== undefined;
    };

    const planFor = (sizes) => planPlanesOn(sizes, shape, from, true);
    const safe = planFor(sizesOf(vectorOf(alternating(count, 1n << 62n, 1n))));
    if (safe) {
      it.each([false, true])(
        "planes are refused past the bound, and exact for the worst case; square: %s",
        (isSquare) => {
          const multiply = (a, b, sizes, plan) => multiplyByPlanes(a, isSquare ? a : b, sizes, plan);
          const outcomes = [2, 1, 0].map((more) => {
            const digitBits = safe.digitBits + more;
            const planes = Math.floor(64 / digitBits);
            const plan = { ...safe, digitBits, aPlanes: planes, bPlanes: planes, outPlanes: 2 * planes - 1 };
            return outcomeOf(multiply, worstNumber(64, digitBits), () => plan);
          });
          expect([outcomes[0], outcomes[2]]).toEqual([false, true]);
        },
      );
    }

    it("residues are exact when half of the primes have theirs as large as can be", () => {
      const product = primesFor(400, 65_521).reduce((whole, prime) => whole * BigInt(prime), 1n);
      expect(outcomeOf(multiplyByResidues, product / 2n, (sizes) => planResiduesOn(sizes, shape, from, true))).toBe(
        true,
      );
    });
  },
);

it.each([1, 3, 4])("multiplies by planes just within the bound, on a long transform with leaves of %i", (leaf) => {
  const shape = shapesFrom(2 ** 15, 2.5).find((each) => each.leaf === leaf && each.depth === (leaf > 1 ? 14 : 15));
  const count = 2 * shape.points;
  const safe = planPlanesOn(sizesOf(vectorOf(alternating(count, 1n << 50n, 1n))), shape, 0, true);
  const plan = { ...safe, digitBits: 16, aPlanes: 3, bPlanes: 3, outPlanes: 5 };
  const largest = Math.floor(Math.sqrt(plan.normLimit / (3 * count)));
  for (const ratio of [1n, -1n]) {
    const [within, past] = [largest, largest + 1].map((digit) => BigInt(digit) * 0x100010001n);
    const productOf = (rows) => multiplyByPlanes(rows, { ...rows }, sizesOf(rows), plan);
    const product = productOf(vectorOf(alternating(count, within, ratio)));
    expect(`${valuesOf(product)}` === `${squareOfAlternating(count, within, ratio)}`).toBe(true);
    expect(productOf(vectorOf(alternating(count, past, ratio)))).toBeUndefined();
  }
});

it.each([1, 3])("joins the top two planes only within the bound, with leaves of %i", (leaf) => {
  const shape = shapesFrom(2 ** 12, 2).find((each) => each.leaf === leaf);
  const count = 2 * shape.points;
  const safe = planPlanesOn(sizesOf(vectorOf(alternating(count, 1n << 20n, 1n))), shape, 0, true);
  const plan = { ...safe, digitBits: 15, aPlanes: 2, bPlanes: 2, outPlanes: 3 };
  const low = 2 ** 14 - 1;
  const inversesWith = (top) => {
    const norms = [low, top].map((digit) => digit * Math.sqrt(count));
    return inversesFor(plan, norms, norms);
  };
  const past = list(low, (top) => top).find((top) => count * top * (2 * low + 2 ** 15 * top) >= plan.normLimit);
  expect([past - 1, past].map(inversesWith)).toEqual([2, 3]);
  for (const top of [past - 1, past, low]) {
    for (const ratio of [1n, -1n]) {
      const value = BigInt(top * 2 ** 15 + low);
      const rows = vectorOf(alternating(count, value, ratio));
      for (const other of [rows, { ...rows }]) {
        const product = multiplyByPlanes(rows, other, sizesOf(rows), plan);
        expect(`${valuesOf(product)}` === `${squareOfAlternating(count, value, ratio)}`).toBe(true);
      }
    }
  }
});

it("joins planes of any width, whose digits are as large as they can be and almost a half off", () => {
  const DIGITS = [2 ** 47, -(2 ** 47), 2 ** 47 - 1, 1 - 2 ** 47, -1, 1, 0];
  const [count, planes] = [DIGITS.length ** 2, 70];
  const digitAt = (row, plane) => DIGITS[(plane % 2 ? row : Math.floor(row / DIGITS.length)) % DIGITS.length];
  for (let bits = 1; bits <= 48; bits++) {
    const space = arena();
    space.reset();
    const first = space.take(8 * count * planes);
    const errorAt = (index) => (index % 3 ? 15 / 32 : -15 / 32);
    new Float64Array(space.words.buffer, first).set(
      list(count * planes, (index) => digitAt(index % count, Math.floor(index / count)) + errorAt(index)),
    );
    const rows = productRows(count, Math.ceil((planes * bits) / 32) + 3);
    joinPlanes(space, { first, stride: 8 * count, count: planes, bits }, rows, 0);
    const termsOf = (row) => list(planes, (plane) => BigInt(digitAt(row, plane)) << BigInt(bits * plane));
    expect(valuesOf(rows)).toEqual(list(count, (row) => termsOf(row).reduce((sum, term) => sum + term)));
  }
});

it.each([3, 5, 65_521, 2 ** 27 - 39])("inverts modulo %i, to within half of it", (prime) => {
  const half = (prime - 1) / 2;
  for (const value of list(Math.min(half, 2000), (n) => [n + 1, -n - 1, half - n, n - half, prime - 1 - n]).flat()) {
    const inverse = inverseModulo(value, prime);
    expect([(BigInt(inverse) * BigInt(value) - 1n) % BigInt(prime), Math.abs(inverse) <= half]).toEqual([0n, true]);
  }
});

it.each(["planes", "residues"])("mends the entries that wrap around in a product by %s", (name) => {
  for (let count = 1020; count < 1100; count += 13) {
    const rows = vectorOf(alternating(count, 3n ** 50n, -1n));
    expect(valuesOf(by(name, true)(rows, rows, sizesOf(rows, rows)))).toEqual(
      squareOfAlternating(count, 3n ** 50n, -1n),
    );
  }
});

it("refuses residues past the bound, and is exact with the primes for the worst case", () => {
  const count = 100_000;
  const planFor = (value, isWorstCase) => planResidues(sizesOf(vectorOf(alternating(count, value, -1n))), isWorstCase);
  const outcomes = [false, true].map((isWorstCase) => {
    const plan = planFor(1n << 30n, isWorstCase);
    const [first, second] = primesFor(30, plan.largestPrime).map(BigInt);
    const value = (first * second) / 2n;
    const rows = vectorOf(alternating(count, value, -1n));
    const product = multiplyByResidues(rows, { ...rows }, sizesOf(rows), plan);
    return (
      product &&
      `${valuesOf(product).slice(plan.from)}` === `${squareOfAlternating(count, value, -1n).slice(plan.from)}`
    );
  });
  expect(outcomes).toEqual([undefined, true]);
});

it("takes residues of the widest entries, whose limbs are all as large as they can be", () => {
  for (const value of [1n, -1n].map((sign) => sign * worstNumber(32 * MAX_RESIDUE_LIMBS, 32))) {
    const rows = vectorOf(alternating(40, value, -1n));
    expect(valuesOf(by("residues", true)(rows, rows, sizesOf(rows, rows)))).toEqual(
      squareOfAlternating(40, value, -1n),
    );
  }
  expect(planResidues(sizesOf(vectorOf([1n << BigInt(32 * MAX_RESIDUE_LIMBS)])), true)).toBeUndefined();
});

it("recovers results of either sign that fill the product of the primes", () => {
  for (let bits = 1n; bits < 100n; bits++) {
    for (const count of [1, 31, 63, 255]) {
      const [a, b] = [-(1n << bits), (1n << bits) - 1n].map((value) => vectorOf(alternating(count, value, 1n)));
      const last = (second) => valuesOf(by("residues", true)(a, second, measureProduct(a, second, count - 1, count)));
      expect(last(a)).toEqual([BigInt(count) << (2n * bits)]);
      expect(last(b)).toEqual([BigInt(-count) * ((1n << bits) - 1n) * (1n << bits)]);
    }
  }
});

it.each(["packed", "planes", "residues"])("has room for a result that reaches its bound, in a product %s", (name) => {
  for (let bits = 1n; bits < 70n; bits++) {
    for (const count of [1, 2, 64]) {
      const [a, b] = [bits, 20n].map((size) => vectorOf(alternating(count, -(1n << size), 1n)));
      const product = by(name, true)(a, b, measureProduct(a, b, count - 1, count));
      expect(valuesOf(product)).toEqual([BigInt(count) << (bits + 20n)]);
    }
  }
});

it("squares 2,048 entries of −2¹⁰, which reaches 2³¹", () => {
  const rows = vectorOf(alternating(2048, -1024n, 1n));
  expect(valuesOf(convolveRows(rows, rows, 0, 2048))).toEqual(squareOfAlternating(2048, -1024n, 1n));
});

it.each(["planes", "residues"])("multiplies long vectors %s, whose transforms are cut into many rows", (name) => {
  const values = list(150_000, (n) => BigInt.asIntN(24, BigInt(n) ** 3n / 7n));
  for (const count of [20_000, 40_000, 150_000]) {
    const [a, b] = [values.slice(0, count), values.slice(-count / 2)].map(vectorOf);
    const sizes = measureProduct(a, b, 1001, count + 7);
    const [product, packed] = [name, "packed"].map((method) => `${valuesOf(by(method, true)(a, b, sizes))}`);
    expect(product === packed).toBe(true);
  }
});

it("plans no planes where no digits are narrow enough, or where they would not fit the memory", () => {
  const level = (count, widest) => ({ count, widest, total: count * widest, normBits: widest + Math.log2(count) / 2 });
  const planFor = (count, aBits, bBits) => {
    const [a, b, pairBits] = [level(count, aBits), level(count, bBits), aBits + bBits];
    return planPlanes({ a, b, from: 0, to: count, pairBits, resultBits: pairBits + Math.log2(count) }, true);
  };
  expect(planFor(1000, 2e6, 2e6)).toBeUndefined();
  expect(planFor(2e6, 1050, 12)).toBeUndefined();
  expect(planFor(2e6, 100, 12)).toBeDefined();
});

it.each([-1000, 1000])(
  "turns from a lean method, whose bytes are off by %i, once a fast one would have paid",
  (excess) => {
    const lean = { cost: 2e6, bytes: arena().usedBytes + excess };
    const fast = { cost: 1e6, bytes: arena().usedBytes + 1e7 };
    arena().thriftLoss = 0;
    const choices = list(100, () => chooseMethod([lean, fast]));
    expect(choices[0]).toBe(lean);
    expect(choices).toContain(fast);
  },
);
