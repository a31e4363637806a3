import { expect, it } from "vitest";
import { equationOf } from "../../src/api/input.js";
import { entriesOf, fractionText } from "../../src/arithmetic/decimal-list.js";
import { termTexts } from "../../src/equation/term-texts.js";
import { exactTerms } from "../../src/equation/terms.js";
import { coefficients, coefficientsStream, levels, pi } from "../../src/index.js";

function expectBinaryTerms(source, count) {
  const equation = equationOf(source);
  const expected = exactTerms(equation, count).map((term) => fractionText(term.numerator, term.denominator));
  expect([...entriesOf(termTexts(equation, count, Infinity))]).toEqual(expected);
}

it("agrees with the binary recurrence at every level", () => {
  for (const { level } of levels()) expectBinaryTerms(level, 150);
  expectBinaryTerms(105, 1100);
});

it.each([
  ["zeros", "1-16*x^2", "16*x^2"],
  ["a polynomial", "1", "0"],
  ["odd denominators", "1-x", "x/7"],
  ["denominators that are not powers", "1-3*x+x^2", "x"],
  ["long multipliers", "1-64*10^40*x", "16*10^40*x"],
  ["multipliers that are too long", "1-64*10^1700*x^20", "16*10^1700*x^20"],
  ["many twos to cancel", "1-2^200*x", "2^198*x"],
  ["a huge scale", "1-x/2^100", "x/2^102"],
])("agrees with it for %s", (_, G, H) => expectBinaryTerms({ G, H }, 101));

it("lets other work, and other streams, go on between the terms of a stream", async () => {
  const { coefficients: stream } = coefficientsStream(1, { terms: 420 });
  const seen = [];
  for (const term of stream) {
    if (seen.push(term) % 140) continue;
    await pi(3000);
    expect([...stream].at(seen.length - 1)).toBe(term);
  }
  expect(seen).toEqual(coefficients(1, { terms: 420 }).coefficients);
});
