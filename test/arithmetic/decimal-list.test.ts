import { expect, it } from "vitest";
import { entriesOf, fractionBatches } from "../../src/arithmetic/decimal-list.js";
import { Rational } from "../../src/arithmetic/rational.js";
import { vectorOf } from "../../src/arithmetic/vector.js";

const texts = (values, denominator = 1n) => [...entriesOf(fractionBatches(vectorOf(values), denominator))];
const upTo = (count, make) => Array.from({ length: count }, (_, index) => make(BigInt(index))).flat();
const withSigns = (values) => values.flatMap((value) => [value, -value]);

it("prints numbers of every length, with the largest binary and decimal digits and the longest carries", () => {
  const values = withSigns([
    ...upTo(400, (n) => [1n << (13n * n), (1n << (24n * n)) / 2n - 1n, 3n ** (11n * n)]),
    ...upTo(300, (n) => [((1n << (24n * n)) / 0xffffffn) * 0x7fffffn, (10n ** (7n * n) / 9_999_999n) * 5_000_000n]),
    ...upTo(300, (n) => [10n ** (5n * n), 10n ** (5n * n) - 1n]),
  ]);
  expect(texts(values)).toEqual(values.map(String));
});

it("prints every group of four decimals, at each place of a digit", () => {
  const values = upTo(10_000, (n) => BigInt(`1${`${n}`.padStart(4, "0").repeat(14)}`));
  expect(texts(values)).toEqual(values.map(String));
});

it("prints a long list of short numbers", () => {
  const values = withSigns(upTo(20_000, (n) => n ** 2n));
  expect(texts(values)).toEqual(values.map(String));
});

it.each([2n, 1n << 3000n, 3n << 100n])("cancels what each numerator shares with the denominator, case %#", (bottom) => {
  const values = withSigns(upTo(200, (n) => [(3n ** n) << ((n * n) % 3100n), (n % 3n) << (2999n - n)]));
  expect(texts(values, bottom)).toEqual(values.map((value) => `${Rational.of(value, bottom)}`));
});
