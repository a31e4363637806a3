import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Ball } from "../../src/arithmetic/ball.js";
import * as Int from "../../src/arithmetic/integer.js";
import { approximateInverseRoot, approximateQuotient } from "../../src/arithmetic/newton.js";
import { useArena } from "../../src/engine/arena.js";
import { arenaFor } from "../../src/engine/products.js";
import { operands, randomBits, sizesUpTo } from "../support/values.js";

const abs = (value) => (value < 0n ? -value : value);
const values = operands(sizesUpTo(150_000));
const precisions = sizesUpTo(3000);

/** Whether value·2^exponent is the target, to a relative 2^−bits. */
function isNear(value, exponent, target, bits) {
  const [got, wanted] = [value << BigInt(Math.max(0, exponent)), target << BigInt(Math.max(0, -exponent))];
  return abs(got - wanted) << BigInt(bits) <= abs(wanted);
}

// docs/bounds.md gives 14δ, so there are 27 bits to spare.
describe("Newton's iteration in the kernel", () => {
  it("divides to the limbs that are asked for", () => {
    fc.assert(
      fc.property(values, values, precisions, (a, b, limbs) => {
        const { value, exponent } = approximateQuotient(a, b, limbs);
        return isNear(Int.toBigInt(value) * b, exponent, a, 32 * limbs + 27);
      }),
      { numRuns: 400 },
    );
  });

  it.each([1, 2])("finds the power −1/%i", (n) => {
    fc.assert(
      fc.property(values, precisions, (given, limbs) => {
        const x = n === 2 ? abs(given) : given;
        const { value, exponent } = approximateInverseRoot(x, n, limbs);
        return isNear(Int.toBigInt(value) ** BigInt(n) * x, n * exponent, 1n, 32 * limbs + 26);
      }),
      { numRuns: 400 },
    );
  });

  it("holds for operands on the edge of a limb", () => {
    const edges = [-1, 0, 1].flatMap((bits) => [-1n, 0n, 1n].map((step) => (1n << BigInt(3200 + bits)) + step));
    for (const a of edges.flatMap((edge) => [edge, -edge])) {
      for (const b of edges) {
        for (const limbs of [28, 29, 57, 100, 250]) {
          const { value, exponent } = approximateQuotient(b, a, limbs);
          expect(isNear(Int.toBigInt(value) * a, exponent, b, 32 * limbs + 27)).toBe(true);
        }
      }
    }
  });
});

describe("long balls", () => {
  const bits = 8000;
  const [a, b] = [randomBits(bits, 1), -randomBits(bits - 37, 2)];
  const exact = (value) => Ball.of(value, 4 * bits);

  it.each([0, 40, 4000, 7950])("hold the quotients and roots of their edges, with radii of 2^%i", (log2Radius) => {
    const radius = 1n << BigInt(log2Radius);
    const [x, y] = [a, b].map((value) => Ball.of(value, bits).widen(log2Radius));
    const [quotient, root] = [x.div(y), x.inverseRoot(2)];
    const ends = (ball) =>
      [-1, 1].map((side) => ball.midpoint(4 * bits).add(exact(side * ball.radius).shift(ball.exponent)));
    for (const top of [a - radius, a + radius]) {
      expect(ends(root).map((end) => end.square().mul(exact(top)).sub(1).sign())).toEqual([-1, 1]);
      for (const bottom of [b - radius, b + radius]) {
        expect(ends(quotient).map((end) => end.mul(exact(bottom)).sub(exact(top)).sign())).toEqual([1, -1]);
      }
    }
    expect(Math.min(quotient.accuracy(), root.accuracy())).toBeGreaterThan(y.accuracy() - 2);
  });

  it("stay exact when they are divided by a power of 2", () => {
    expect(Ball.of(-96, bits).div(-32).safeInteger()).toBe(3);
    expect(Ball.of(64, bits).sqrt().safeInteger()).toBe(8);
  });

  it("lose less than two units when the product of the low halves is left out", () => {
    const lengths = fc.integer({ min: 40_000, max: 50_000 });
    fc.assert(
      fc.property(operands(lengths), operands(lengths), fc.integer({ min: 1001, max: 1600 }), (x, y, limbs) => {
        // Only a new arena is worth sparing.
        useArena(undefined);
        const error = (Int.toBigInt(Int.multiplyHigh(x, y, limbs)) << BigInt(32 * limbs)) - x * y;
        return abs(error) < 2n << BigInt(32 * limbs);
      }),
    );
  });

  it("lose no more when nothing is left of the cross products", () => {
    const [limbs, cut] = [1401, 700];
    // The high part times the low one fills all its limbs, and has fewer than are dropped.
    const x = (((1n << BigInt(32 * 600 - 1)) - 1n) << BigInt(32 * cut)) + 0x7fffffffn;
    const stored = Int.toLimbs(x);
    useArena(undefined);
    const space = arenaFor(64 * stored.length);
    space.words.fill(0x55555555, space.mark >>> 2);
    const error = (Int.toBigInt(Int.multiplyHigh(stored, stored, limbs)) << BigInt(32 * limbs)) - x * x;
    expect(abs(error) < 2n << BigInt(32 * limbs)).toBe(true);
  });
});
