import type { Task } from "../engine/task.js";
import { type AlgebraicInteger, algebraicBall, toAccuracy } from "../numbers/algebraic.js";
import { Ball } from "../numbers/ball.js";
import { Polynomial } from "../numbers/polynomial.js";
import { Rational } from "../numbers/rational.js";
import { lambdaBall, type PiSeries } from "./pi-series.js";
import { heightSquared } from "./point.js";

type Pair = readonly [numerator: bigint, denominator: bigint];

interface ConstantInput {
  /** Its coefficients, not its level, which would bring the table and the parser into the worker of `pi`. */
  readonly G: readonly Pair[];
  readonly alpha: AlgebraicInteger;
  readonly heightSquared: Pair;
  readonly rough: Ball;
  readonly bits: number;
}

function pair({ numerator, denominator }: Rational): Pair {
  return [numerator, denominator];
}

function polynomialFrom(coefficients: readonly Pair[]): Polynomial {
  return Polynomial.of(coefficients.map(([top, bottom]) => Rational.of(top, bottom)));
}

export function constantInput(series: PiSeries, bits: number): ConstantInput {
  const { level, alpha, point } = series;
  const G = level.equation.G.coefficients.map(pair);
  return { G, alpha, heightSquared: pair(heightSquared(point)), rough: series.roughConstant(), bits };
}

/** C = 1/(2·Im τ·√G(X)), where the sum is C/π. */
export const constantTask: Task<ConstantInput, Ball> = {
  name: "constant",
  run({ G: coefficients, alpha, heightSquared: [top, bottom], rough, bits }) {
    const G = polynomialFrom(coefficients);
    return toAccuracy(bits, (working) => {
      const f = algebraicBall(alpha, working);
      const cleared = f.pow(G.degree).mul(bottom);
      // C = w/√(w²/C²) for any w near C. This w leaves no division, and a root of a number near 1, far from any cut.
      const near = Ball.revive(rough).div(cleared.withBits(64)).midpoint(64).withBits(working);
      const square = G.reverse()
        .ballAt(f)
        .mul(cleared)
        .mul(4n * top)
        .mul(near.square());
      return square.accuracy() < 8 ? square : square.inverseRoot(2).mul(near.mul(cleared));
    });
  },
};

export function constantBall(series: PiSeries, bits: number): Ball {
  return constantTask.run(constantInput(series, bits));
}

interface LambdaInput {
  readonly parts: readonly (readonly Pair[])[];
  readonly alpha: AlgebraicInteger;
  readonly bits: number;
}

export function lambdaInput({ orbit, alpha }: PiSeries, bits: number): LambdaInput {
  const { numerator, denominator } = orbit.lambda!;
  return { parts: [numerator, denominator].map(({ coefficients }) => coefficients.map(pair)), alpha, bits };
}

export const lambdaTask: Task<LambdaInput, Ball> = {
  name: "lambda",
  run({ parts, alpha, bits }) {
    const [numerator, denominator] = parts.map(polynomialFrom);
    return lambdaBall({ numerator, denominator }, alpha, bits);
  },
};
