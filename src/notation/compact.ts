// The shortest way to write a number, such as -1/640320^3. The results are in PARI/GP's notation.
import { integerRoot } from "../numbers/division.js";
import { trialFactor } from "../numbers/factor.js";
import { toBigInt } from "../numbers/integer.js";
import { Polynomial } from "../numbers/polynomial.js";
import { Quadratic } from "../numbers/quadratic.js";
import { Rational } from "../numbers/rational.js";
import { contentOf } from "../pi-series/exact-value.js";

const EXPONENTS = [2, 3, 4, 5, 6, 8, 12, 24];

/** The first of the shortest, by its printed width: exponents are small and `sqrt( )` is one sign. */
function shortest(candidates: readonly string[]): string {
  const width = (text: string): number =>
    text.replace(/\*?sqrt\((-?\d+)\)/g, "√$1").length - 0.9 * (text.split("^").length - 1);
  return candidates.reduce((best, candidate) => (width(candidate) < width(best) ? candidate : best));
}

function compactNatural(value: bigint): string {
  if (value < 10_000n) return `${value}`;
  const { powers, rest } = trialFactor(value, 1000);
  const factors = [
    ...powers.map(([prime, exponent]) => (exponent > 1 ? `${prime}^${exponent}` : `${prime}`)),
    ...(rest > 1n ? [`${rest}`] : []),
  ];
  const perfect = EXPONENTS.flatMap((exponent) => {
    const root = toBigInt(integerRoot(value, exponent));
    return root ** BigInt(exponent) === value ? [`${root}^${exponent}`] : [];
  });
  return shortest([`${value}`, ...perfect, factors.join("*")]);
}

function product(...factors: string[]): string {
  return factors.filter((factor) => factor !== "1").join("*") || "1";
}

function quotient(isNegative: boolean, top: string, bottom: string): string {
  // Only a product outside all brackets needs brackets of its own.
  const isProduct = /\*/.test(bottom.replace(/\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\)/g, ""));
  return `${isNegative ? "-" : ""}${top}${bottom === "1" ? "" : isProduct ? `/(${bottom})` : `/${bottom}`}`;
}

/** value = content·(a + b√d) with a, b coprime and, unless a is 0, one of them positive and written first. */
function split(value: Quadratic): { content: Rational; primitive: string } {
  const content = contentOf(value).mul(value.a.sign() <= 0 && value.b.sign() <= 0 ? -1 : 1);
  const rest = value.div(content);
  const text = rest.a.sign() < 0 ? `${rest.sub(rest.a)}${rest.a}` : `${rest}`;
  return { content, primitive: rest.a.isZero || rest.isRational ? text : `(${text})` };
}

/** A real root in the number's own field, found from its two real values. */
function rootInField(value: Quadratic, exponent: number): Quadratic | undefined {
  const norm = value.norm().abs().root(exponent);
  if (!norm || value.d < 2n || value.sign() < 0) return undefined;
  const bits = 64 + value.a.size();
  const root = value.toBall(bits).root(exponent);
  return [norm, norm.neg()]
    .flatMap((signed) => {
      const trace = Rational.of(toBigInt(root.add(signed.toBall(bits).div(root)).nearestInteger()));
      const b = trace.pow(2).sub(signed.mul(4)).div(value.d).root(2);
      return b ? [b, b.neg()].map((part) => Quadratic.of(trace, part, value.d).div(2)) : [];
    })
    .find((candidate) => candidate.pow(exponent).equals(value));
}

/** Ways to write a number as a rational times a factor. */
function factorings(value: Quadratic): { content: Rational; primitive: string }[] {
  const plain = split(value);
  const ways = [plain];
  for (const outside of value.isRational
    ? []
    : [Rational.of(1), plain.content.abs(), plain.content.abs().mul(2), plain.content.abs().div(2)]) {
    const signed = outside.mul(value.d > 0n ? value.sign() : 1);
    for (const exponent of EXPONENTS) {
      const root = rootInField(value.div(signed), exponent);
      if (!root) continue;
      const { content, primitive } = split(root);
      ways.push({ content: signed.mul(content.pow(exponent)), primitive: `${primitive}^${exponent}` });
      if (content.isInteger && content.compare(1) > 0)
        ways.push({ content: signed, primitive: `(${content}*${primitive})^${exponent}` });
    }
  }
  return ways;
}

export function compactNumber(value: Quadratic): string {
  if (value.isZero) return "0";
  const parts = ({ numerator, denominator }: Rational): string[] =>
    [numerator < 0n ? -numerator : numerator, denominator].map(compactNatural);
  const above = factorings(value).map(({ content, primitive }) => {
    const [top, bottom] = parts(content);
    if (content.equals(1) && primitive.endsWith(")") && primitive.startsWith("(")) return primitive.slice(1, -1);
    return quotient(content.sign() < 0, product(top, primitive), bottom);
  });
  const below = (value.isRational ? [] : factorings(value.inverse())).map(({ content, primitive }) => {
    const [bottom, top] = parts(content);
    return quotient(content.sign() < 0, top, product(bottom, primitive));
  });
  return shortest([...above, ...below]);
}

/** A polynomial with its content and its small rational roots split off, highest power first: 2*(2*n+1)*(11*n^2+11*n+3). */
export function compactPolynomial(polynomial: Polynomial, variable: string): string {
  const descending = (p: Polynomial): string =>
    (p.toString(variable).match(/[+-]?[^+-]+/g) ?? [])
      .reverse()
      .map((term, i) => (i && !/^[+-]/.test(term) ? `+${term}` : term))
      .join("")
      .replace(/^\+/, "");
  if (polynomial.isZero) return "0";
  const content = polynomial.content().mul(polynomial.at(polynomial.degree).sign());
  let rest = polynomial.scale(content.inverse());
  const factors: string[] = [];
  for (const slope of [1, 2, 3, 4, 6]) {
    for (let constant = -16; constant <= 16 && rest.degree > 0; constant++) {
      const root = Rational.of(-constant, slope);
      const linear = Polynomial.of([constant, slope]);
      let count = 0;
      for (; Number(root.denominator) === slope && rest.valueAt(root).isZero; count++)
        rest = rest.divideWithRemainder(linear)[0];
      if (count) factors.push(`${constant ? `(${descending(linear)})` : variable}${count > 1 ? `^${count}` : ""}`);
    }
  }
  if (rest.degree > 0) factors.push(`(${descending(rest)})`);
  const size = content.abs();
  return `${content.sign() < 0 ? "-" : ""}${product(size.isInteger ? `${size}` : `(${size})`, ...factors)}`;
}
