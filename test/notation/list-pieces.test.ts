import { describe, expect, it } from "vitest";
import { coefficientsOutput, FORMATS, qseriesOutput } from "../../src/api/formats.js";
import { jsonPieces } from "../../src/cli/output.js";
import {
  coefficients,
  coefficientsStream,
  formatCoefficients,
  formatQSeries,
  QSeries,
  qseries,
  qseriesStream,
} from "../../src/index.js";
import { asText } from "../../src/notation/formats/list-pieces.js";

const hasBytes = (pieces) => [...pieces].some((piece) => typeof piece !== "string");
const jsonOf = (data) => [...asText(jsonPieces(data))].join("");

/** Either sign, and every length across the kernel's strides of 16 characters, with many of 0, 1, 10 and 11. */
const MIXED = Array.from(
  { length: 3000 },
  (_, n) => BigInt(((n + 1) % 3) - 2 * (n % 2)) * 10n ** BigInt(n % 50) + BigInt(n % 7 === 0),
);

describe.each([
  ["entries of all kinds", QSeries.from(MIXED), 3000],
  ["powers of 2 below them", QSeries.from(MIXED).div(1024), 3000],
  ["mostly zeros and units, with a factor outside", "eta(1)", 20_000],
  ["exponents that pass 0 and 1 where a batch starts", "q^(-8192)*eta(1)^2/eta(2)", 20_000],
  ["exponents that start a batch at 1", "q^(-8191)/(1-q)", 20_000],
  ["exponents that reach 10⁷", "q^9975425/(1+q)", 26_000],
])("a stream with %s", (_, source, terms) => {
  const [stream, whole] = [qseriesStream(source, { terms }), qseries(source, { terms })];

  it.each(FORMATS)("has the text of the whole list as %s", (format) => {
    expect(formatQSeries(stream, format) === formatQSeries(whole, format)).toBe(true);
  });

  it("has its JSON, and is spelt by the kernel", () => {
    expect(jsonOf(stream) === JSON.stringify(whole)).toBe(true);
    expect(hasBytes(jsonPieces(stream))).toBe(true);
    expect(hasBytes(qseriesOutput(stream, "text", {}))).toBe(true);
  });
});

it.each([105, 7, { G: "1-16*x^2", H: "16*x^2" }])("spells a stream of T(n) as the whole list, for %j", (source) => {
  const options = { terms: 1300 };
  const [stream, whole] = [coefficientsStream(source, options), coefficients(source, options)];
  for (const format of FORMATS) {
    expect(formatCoefficients(stream, format) === formatCoefficients(whole, format)).toBe(true);
  }
  expect(hasBytes(coefficientsOutput(stream, "text", {}))).toBe(true);
});
