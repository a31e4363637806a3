import type { Task } from "../engine/threads/task.js";
import { type AlgebraicData, algebraicBall, toAccuracy } from "../algebra/algebraic-data.js";
import { Ball, type BallData } from "../arithmetic/ball.js";
import { Polynomial, type PolynomialData } from "../algebra/polynomial.js";
import type { RationalData } from "../arithmetic/rational.js";
import type { Lambda } from "./orbit.js";
import { lambdaBall, type PiSeries } from "./pi-series.js";
import { heightSquared } from "./point.js";

interface ConstantInput {
  /** G itself, not its level, which would bring the table and the parser into the worker of `pi`. */
  readonly G: PolynomialData;
  readonly reciprocalX: AlgebraicData;
  readonly heightSquared: RationalData;
  readonly rough: BallData;
  readonly bits: number;
}

/** What `constantTask` needs, as plain data. */
export function constantInput(series: PiSeries, bits: number): ConstantInput {
  const { group, reciprocalX, point } = series;
  const { G } = group.equation;
  return { G, reciprocalX, heightSquared: heightSquared(point), rough: series.roughConstant(), bits };
}

/** C = 1/(2·Im τ·√G(X)), where the sum is C/π. */
export const constantTask: Task<ConstantInput, BallData> = {
  name: "constant",
  hasLongProducts: true,
  spent: () => undefined,
  run({ G: fields, reciprocalX, heightSquared: { numerator: top, denominator: bottom }, rough, bits }) {
    const G = Polynomial.revive(fields);
    return toAccuracy(bits, (working) => {
      const f = algebraicBall(reciprocalX, working);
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

/** The C of the sum C/π, to so many bits. */
export function constantBall(series: PiSeries, bits: number): Ball {
  return Ball.revive(constantTask.run(constantInput(series, bits)));
}

interface LambdaInput {
  readonly lambda: Lambda;
  readonly reciprocalX: AlgebraicData;
  readonly bits: number;
}

/** What `lambdaTask` needs, as plain data. */
export function lambdaInput({ lambda, reciprocalX }: PiSeries, bits: number): LambdaInput {
  return { lambda, reciprocalX, bits };
}

export const lambdaTask: Task<LambdaInput, BallData> = {
  name: "lambda",
  run({ lambda, reciprocalX, bits }) {
    const [numerator, denominator] = [lambda.numerator, lambda.denominator].map(Polynomial.revive);
    return lambdaBall({ numerator, denominator }, reciprocalX, bits);
  },
};
