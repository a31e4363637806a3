// The benchmark's rival: π from level 105, N = 13, on BigInt alone. It has the engine's method: the cheaper recurrence
// of √Z, binary splitting within blocks, and a state cut to the working precision between them. It is also told X, λ
// and the number of terms, and bounds no error, all of which the engine must see to.
import type { Equation, Recurrence } from "../../recurrence/equation.js";

type Matrix = bigint[][];

const DIGITS_PER_TERM = 0.4703;
const LEAF_TERMS = 24;

function dot(row: readonly bigint[], entry: (index: number) => bigint): bigint {
  let sum = 0n;
  for (let index = 0; index < row.length; index++) {
    const other = row[index] && entry(index);
    if (other) sum += row[index] * other;
  }
  return sum;
}

function product(left: Matrix, right: Matrix): Matrix {
  return left.map((row) => row.map((_, column) => dot(row, (index) => right[index][column])));
}

/**
 * Term m acts on the recent coefficients u, followed by Σ u, Σ m·u and their denominator. Those three are pairs
 * a + b√39, advanced by Horner's rule in 1/X = 2 + √39.
 */
function stepOf({ coefficients, scale }: Recurrence, m: bigint): (state: readonly bigint[]) => bigint[] {
  const row = coefficients.map((polynomial) => polynomial.reduceRight((value, c) => value * m + c, 0n));
  const divisor = scale * m * m;
  return (state) => {
    const term = dot(row, (index) => state[index]);
    const next = [term];
    for (let index = 1; index < row.length; index++) next.push(divisor * state[index - 1]);
    [term, m * term, 0n].forEach((added, pair) => {
      const [a, b] = [state[row.length + 2 * pair], state[row.length + 2 * pair + 1]];
      next.push(divisor * (2n * a + 39n * b) + added, divisor * (a + 2n * b));
    });
    return next;
  };
}

function split(recurrence: Recurrence, size: number, from: number, to: number): Matrix {
  if (to - from > LEAF_TERMS) {
    const middle = (from + to) >> 1;
    return product(split(recurrence, size, middle, to), split(recurrence, size, from, middle));
  }
  const indices = [...Array(size).keys()];
  let columns = indices.map((column) => indices.map((row) => BigInt(row === column)));
  for (let m = from; m < to; m++) columns = columns.map(stepOf(recurrence, BigInt(m)));
  return indices.map((row) => columns.map((column) => column[row]));
}

function roughBits(value: bigint): number {
  return 4 * value.toString(16).length;
}

/** To within a few units, by Newton's method at doubling precision. */
function squareRoot(value: bigint): bigint {
  const bits = roughBits(value);
  if (bits <= 52) return BigInt(Math.floor(Math.sqrt(Number(value))));
  const shift = BigInt((bits >> 2) - 4);
  const guess = squareRoot(value >> (2n * shift)) << shift;
  return (guess + value / guess) >> 1n;
}

export function bigintPi(equation: Equation, digits: number, report: (fraction: number) => void): string {
  const recurrence = equation.rootRecurrence();
  const { order } = equation;
  const precision = Math.ceil(digits * Math.log2(10)) + 256;
  const bits = BigInt(precision);
  const one = 1n << bits;
  const terms = Math.ceil(digits / DIGITS_PER_TERM) + 120;
  const block = Math.ceil(Math.sqrt(digits));

  let state = [one, ...Array<bigint>(order - 1).fill(0n), one, 0n, 0n, 0n, one, 0n];
  for (let from = 1; from < terms; from += block) {
    const matrix = split(recurrence, state.length, from, Math.min(terms, from + block));
    const next = matrix.map((row) => dot(row, (index) => state[index]));
    const excess = BigInt(roughBits(next[order + 4] >> bits));
    state = next.map((entry) => entry >> excess);
    report(from / terms);
  }

  const times = (a: bigint, b: bigint): bigint => (a * b) >> bits;
  const root = squareRoot(39n << (2n * bits));
  const [plain, weighted, denominator] = [0, 2, 4].map((at) => state[order + at] + times(state[order + at + 1], root));
  const x = (root - 2n * one) / 35n;
  const lambda = (21n * one) / 310n + (242n * root) / 2015n;
  const G = equation.G.coefficients.reduceRight((value, c) => times(value, x) + c.numerator * one, 0n);
  const sum = times(plain, 2n * weighted + times(lambda, plain));
  // π = √(105/13)/(2·√G·sum), where the sum has the denominator squared.
  const pi = (105n * denominator * denominator) / (2n * times(sum, squareRoot((1365n * G) << bits)));
  return `3.${`${(pi * 5n ** BigInt(digits)) >> (bits - BigInt(digits))}`.slice(1)}`;
}
