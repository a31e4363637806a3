import fc from "fast-check";
import { describe, expect, it, vi } from "vitest";
import * as Int from "../../src/arithmetic/integer.js";
import { Arena } from "../../src/engine/arena.js";
import { arenaFor, multiplyLimbs } from "../../src/engine/products.js";
import { load, store, storedAt, storedProduct } from "../../src/engine/stored.js";
import { ProductSums } from "../../src/engine/sums-of-products.js";
import { carriedLimbs, normLimit, POINT_BYTES } from "../../src/engine/transform-plan.js";
import { operands, randomBits, repeatedDigit, sizesUpTo } from "../support/values.js";

function sumsOfProducts(left, right, sums) {
  const space = arenaFor(1_000_000);
  const [a, b] = [left, right].map((list) => list.map((value) => store(space, Int.toLimbs(value))));
  return new ProductSums(sums).run(space, a, b).map((sum) => Int.toBigInt(load(space, sum)));
}

/** a·b by one transform of a given shape, with the product of the norms that the kernel found. */
function productBy(plan, a, b) {
  const space = arenaFor(64 * plan.points);
  space.configure(plan);
  const [x, y] = [a, b].map((value) => Int.toLimbs(value));
  const count = carriedLimbs(plan);
  const out = space.take(4 * count);
  const [first, second] = [space.place(x), space.place(y)];
  const spectra = [0, 1].map(() => space.take(plan.points * POINT_BYTES));
  const norms = space.kernel.transformProduct(out, first, x.length, second, y.length, y.length, ...spectra, 0);
  return { norms, product: Int.toBigInt(load(space, storedAt(space, out, count))) };
}

/** So many copies of a·b, added up as spectra of a given shape, with the sum of the products of the norms. */
function repeatedProductBy(plan, terms, a, b) {
  const space = arenaFor(64 * plan.points);
  space.configure(plan);
  const { kernel } = space;
  const count = carriedLimbs(plan);
  const out = space.take(4 * count);
  const [total, ...spectra] = Array.from({ length: 3 }, () => space.take(plan.points * POINT_BYTES));
  const [aNorm, bNorm] = [a, b].map((value, index) => {
    const limbs = Int.toLimbs(value);
    return kernel.forwardTransform(spectra[index], space.place(limbs), limbs.length, 0, limbs.length);
  });
  kernel.sumSpectra(total, space.place(Int32Array.from(Array(terms).fill(spectra).flat())), terms);
  kernel.inverseTransform(out, total, 0, count, 0);
  return { norms: terms * aNorm * bNorm, sum: Int.toBigInt(load(space, storedAt(space, out, count))) };
}

it("starts the table of roots past the kernel's static data", () => {
  const space = new Arena();
  expect(space.kernel.staticBytes()).toBeLessThanOrEqual(space.mark);
});

describe("one transform", () => {
  const shapes = [1, 2, 3, 4, 5, 7].flatMap((leaf) => [5, 6, 9, 12].map((depth) => [leaf, depth]));

  it.each([...shapes, [1, 15], [3, 14]])(
    "is exact right up to its bound, with leaves of %i at depth %i",
    (leaf, depth) => {
      const points = leaf * 2 ** depth;
      const limit = normLimit(leaf, depth, 1);
      // The worst digits are all ±2^(b−1). The widest that pass fill only a part of the transform.
      const widest = Math.floor(Math.log2((4 * limit) / (2 * points)) / 2);
      for (const digitBits of [widest, widest + 1].filter((bits) => bits <= 22)) {
        const digits = Math.min(2 * points - 1, Math.floor(limit / 4 ** (digitBits - 1)) - 1);
        const low = repeatedDigit(digits * digitBits, digitBits, false);
        const high = repeatedDigit((digits - 1) * digitBits, digitBits, true);
        for (const [a, b] of [
          [low, low],
          [low, -low],
          [high, -low],
        ]) {
          const { norms, product } = productBy({ leaf, depth, points, digitBits }, a, b);
          expect(norms).toBeLessThan(limit);
          if (digitBits > widest) expect(norms).toBeGreaterThan(0.85 * limit);
          expect(product === a * b).toBe(true);
        }
      }
    },
  );

  it.each([1, 2, 3, 4, 5, 7])("adds many products exactly right up to its bound, with leaves of %i", (leaf) => {
    for (const depth of [5, 8]) {
      for (const terms of [2, 9, 200]) {
        const points = leaf * 2 ** depth;
        const limit = normLimit(leaf, depth, terms);
        const digitBits = Math.ceil(Math.log2((4 * limit) / (terms * 2 * points)) / 2);
        const digits = Math.min(2 * points - 1, Math.floor(limit / terms / 4 ** (digitBits - 1)) - 1);
        const worst = repeatedDigit(digits * digitBits, digitBits, false);
        const { norms, sum } = repeatedProductBy({ leaf, depth, points, digitBits }, terms, worst, -worst);
        expect(norms).toBeLessThan(limit);
        expect(norms).toBeGreaterThan(0.85 * limit);
        expect(sum === -BigInt(terms) * worst * worst).toBe(true);
      }
    }
  });

  it("splits and carries digits of every width, in operands of every length", () => {
    for (let digitBits = 8; digitBits <= 19; digitBits++) {
      const plan = { leaf: 5, depth: 6, points: 320, digitBits };
      const room = 4 * plan.points * digitBits;
      for (let bits = 1; bits < room - 40; bits += 431) {
        const [a, b] = [-randomBits(bits, bits), randomBits(room - bits - 2 * digitBits, 1)];
        expect(productBy(plan, a, b).product === a * b, `${bits} bits, width ${digitBits}`).toBe(true);
      }
    }
  });

  it("reports the true norms", () => {
    const plan = { leaf: 1, depth: 6, points: 64, digitBits: 16 };
    // The balanced digits are 3, 0, −4 and 1, and then −12 and 5.
    const { norms } = productBy(plan, 3n - (4n << 32n) + (1n << 48n), (5n << 16n) - 12n);
    expect(norms).toBeCloseTo(Math.sqrt(26) * 13, 10);
  });
});

describe("a product that overflows its transform", () => {
  it("is mended, for operands of all kinds and proportions", () => {
    const kinds = [
      (bits) => randomBits(bits, bits),
      (bits) => (1n << BigInt(bits)) - 1n,
      (bits) => repeatedDigit(bits - 18, 18, false),
      (bits) => (1n << BigInt(bits)) + 1n,
    ];
    const overflows = new Set();
    const space = arenaFor(1_000_000);
    const configure = vi.spyOn(space, "configure");
    for (let total = 35_500; total < 42_000; total += 61) {
      for (const share of [0.5, 0.3, 0.09]) {
        const [a, b] = [share, 1 - share].map((part, which) =>
          kinds[(total + which * (total >> 2)) % 4](Math.round(part * total)),
        );
        for (const first of [a, -a]) {
          configure.mockClear();
          expect(Int.toBigInt(multiplyLimbs(Int.toLimbs(first), Int.toLimbs(b))) === first * b, `${total}`).toBe(true);
          overflows.add(configure.mock.calls[0][0].overflowBits);
        }
      }
    }
    configure.mockRestore();
    expect(overflows.size).toBeGreaterThan(20);
  });
});

describe("a product too long for any transform", () => {
  it("is split in halves", () => {
    // An arena with room for few roots of unity allows only short transforms.
    const space = new Arena();
    const property = fc.property(operands(sizesUpTo(300_000)), operands(sizesUpTo(300_000)), (a, b) => {
      space.resetForDepth(6);
      const [x, y] = [a, b].map((value) => store(space, Int.toLimbs(value)));
      const product = (first, second) => Int.toBigInt(load(space, storedProduct(space, first, second)));
      return product(x, y) === a * b && product(x, x) === a * a;
    });
    fc.assert(property, { numRuns: 100, endOnFailure: true });
  });
});

describe("sums of products", () => {
  const all = (count) => Array.from({ length: count }, (_, index) => [index % 3, (2 * index + 1) % 3]);
  const sums = [all(3), [[0, 2]], all(20), [[2, 2]]];
  const expected = (left, right) => sums.map((pairs) => pairs.reduce((sum, [i, j]) => sum + left[i] * right[j], 0n));

  it("match BigInt", () => {
    const list = (most) => fc.array(operands(sizesUpTo(most)), { minLength: 3, maxLength: 3 });
    const property = fc.property(list(30_000), list(200_000), (left, right) => {
      const wanted = expected(left, right);
      return sumsOfProducts(left, right, sums).every((result, index) => result === wanted[index]);
    });
    fc.assert(property, { numRuns: 200, endOnFailure: true });
  });

  it("match BigInt on the worst case of every digit width", () => {
    for (let width = 14; width <= 22; width++) {
      for (const bits of [2300, 18_000]) {
        const worst = Array(3).fill(repeatedDigit(bits, width, false));
        const wanted = expected(worst, worst);
        expect(sumsOfProducts(worst, worst, sums).every((result, index) => result === wanted[index])).toBe(true);
      }
    }
  });
});
