// Σ T(n)(n + λ)xⁿ as a ball. An estimate picks the method, and a proved bound sets the radius.
import { SUM_COSTS } from "../engine/fitted.js";
import type { Job, Task } from "../engine/threads/task.js";
import { LimitError } from "../errors.js";
import { type AlgebraicData, type LocalAlgebraic, algebraicBall } from "../algebra/algebraic-data.js";
import { Ball, type BallData } from "../arithmetic/ball.js";
import { Polynomial, type PolynomialData } from "../algebra/polynomial.js";
import { Rational } from "../arithmetic/rational.js";
import { Equation } from "../equation/equation.js";
import { log2Tail, termsNeeded } from "../equation/tail.js";
import { eachTerm, integralBase } from "../equation/terms.js";
import { blockGrowth, sumHypergeometric } from "./hypergeometric-sum.js";
import { type BlockUse, rootSumCost, sumRootSeries } from "./root-sum.js";
import type { SplitPlan, Sums } from "./split-plan.js";
import { canStep } from "./stepping.js";

/**
 * Exact terms with a ball for x; the recurrence of √Z stepped in fixed point; binary splitting; or, above order 1,
 * each of the last two where it is the faster.
 */
export type SumMethod = "horner" | "direct" | "splitting" | "mixed";

const BLOCK_USE: Record<Exclude<SumMethod, "horner">, BlockUse> = {
  direct: "never",
  splitting: "always",
  mixed: "where faster",
};
/** Σ u(n)xⁿ and Σ n·u(n)xⁿ. */
const BOTH_WEIGHTS = [[1n], [0n, 1n]];

export const MAX_SUM_TERMS = 50_000_000;
/** Sums that would take longer than this on one core of the benchmark machine are refused. */
const MAX_HOURS = 6;
const LEAST_DIGIT_NANOSECONDS = 100;

export interface SumPlan {
  readonly equation: Equation;
  readonly alpha: LocalAlgebraic;
  readonly bits: number;
  readonly terms: number;
  readonly method: SumMethod;
  /** Whether the series summed is that of √Z, which is then squared. */
  readonly ofRoot: boolean;
  readonly milliseconds: number;
}

function isOfRoot(equation: Equation, method: SumMethod): boolean {
  return method !== "horner" && (method !== "splitting" || equation.order > 1);
}

function splitPlan(equation: Equation, alpha: LocalAlgebraic, terms: number, bits: number, ofRoot: boolean): SplitPlan {
  const recurrence = ofRoot ? equation.rootRecurrence() : equation.termRecurrence();
  const rate = alpha.root.log2Lower() - equation.log2Growth();
  return { problem: { recurrence, modulus: alpha.modulus, weights: BOTH_WEIGHTS }, alpha, terms, bits, rate };
}

/** Rough nanoseconds for a method; infinite if it does not apply. */
function costOf(method: SumMethod, equation: Equation, alpha: LocalAlgebraic, terms: number, bits: number): number {
  if (method === "horner") {
    const termBits = (terms * (equation.log2Growth() + Math.log2(Number(integralBase(equation))))) / 2;
    const exactTerm = termBits * SUM_COSTS.stepBit * (SUM_COSTS.divisionTerms + 3 * equation.order);
    return terms * (exactTerm + SUM_COSTS.hornerStep + SUM_COSTS.hornerBit * bits);
  }
  const ofRoot = isOfRoot(equation, method);
  const plan = splitPlan(equation, alpha, terms, bits, ofRoot);
  const degree = alpha.modulus.length - 1;
  const closing = SUM_COSTS.closingBit * bits * degree;
  if (ofRoot) {
    const applies = canStep(plan.problem, terms) && alpha.root.log2Lower() >= 0 && Number.isFinite(plan.rate);
    return applies ? SUM_COSTS.start + rootSumCost(plan, BLOCK_USE[method]) + closing : Infinity;
  }
  const length = terms * blockGrowth(plan, terms);
  const levels = Math.max(2, Math.log2(length / 2000));
  return SUM_COSTS.start + SUM_COSTS.treeBit * length * levels * (1 + degree) ** 2 + closing;
}

/** Less than a sum to so many digits usually takes, at whatever point: a step is a product of matrices of this order. */
export function leastMilliseconds({ order }: Equation, digits: number): number {
  return (LEAST_DIGIT_NANOSECONDS * digits * order ** 2) / 1e6;
}

/** Plans a sum to an absolute error near 2^−bits, or refuses at once. x = 1/α must be inside the disc. */
export function planSum(equation: Equation, alpha: LocalAlgebraic, bits: number, forced?: SumMethod): SumPlan {
  const count = (ofRoot: boolean): number =>
    termsNeeded(equation, -alpha.root.log2Lower(), bits, ofRoot, MAX_SUM_TERMS);
  // Z has the square of the majorant of √Z, so the count for Z is enough for both.
  const terms = count(false);
  if (terms === Infinity) throw new LimitError(`this sum needs more than the limit of ${MAX_SUM_TERMS} terms`);
  const usual: SumMethod[] = equation.order > 1 ? ["horner", "mixed"] : ["horner", "direct", "splitting"];
  const [{ method, cost }] = (forced ? [forced] : usual)
    .map((method) => ({ method, cost: costOf(method, equation, alpha, terms, bits) }))
    .sort((a, b) => a.cost - b.cost);
  const hours = cost / 3.6e12;
  if (hours > MAX_HOURS) {
    throw new LimitError(
      `this sum of ${terms} terms would take about ${Math.ceil(hours)} hours; the limit is ${MAX_HOURS}`,
    );
  }
  const ofRoot = isOfRoot(equation, method);
  return {
    equation,
    alpha,
    bits,
    terms: ofRoot ? Math.min(terms, count(true)) : terms,
    method,
    ofRoot,
    milliseconds: cost / 1e6,
  };
}

/** Σ T(n)xⁿ and Σ nT(n)xⁿ over n below `terms`, for any ball x. */
export function partialSums(equation: Equation, x: Ball, terms: number): [Ball, Ball] {
  const sums: [Ball, Ball] = [Ball.of(0, x.bits), Ball.of(0, x.bits)];
  let power = Ball.of(1, x.bits);
  let largest = 0;
  const recent: number[] = [];
  eachTerm(equation, terms, ({ numerator, denominator }, n) => {
    const term = Ball.ratio(numerator, denominator, power.bits).mul(power);
    sums[0] = sums[0].add(term);
    sums[1] = sums[1].add(term.mul(n));
    // Later terms need only the bits that reach the sum. They follow the nearest root of G, or H while that leads.
    recent[n % equation.order] = term.log2Upper();
    largest = Math.max(largest, term.log2Upper());
    const envelope = Math.max(power.log2Upper() + n * Math.max(equation.log2Growth(), -1e6), ...recent);
    const bits = Math.max(64, Math.ceil(x.bits + Math.min(0, envelope - largest + 64)));
    power = power.withBits(bits).mul(x.withBits(bits));
  });
  return sums;
}

interface LoopInput {
  readonly G: PolynomialData;
  readonly H: PolynomialData;
  readonly alpha: AlgebraicData;
  readonly terms: number;
  readonly bits: number;
}

export const loopTask: Task<LoopInput, Sums> = {
  name: "loop",
  isWatched: true,
  run(input) {
    const equation = new Equation(Polynomial.revive(input.G), Polynomial.revive(input.H));
    const x = algebraicBall(input.alpha, input.bits).inverse();
    return { numerators: partialSums(equation, x, input.terms), denominator: Ball.of(1, input.bits) };
  },
};

/** The sum as one quotient, from Σ u(n)xⁿ and Σ n·u(n)xⁿ. With u = √Z it is 2u·θu + λu². */
export const weighTask: Task<{ sums: readonly BallData[]; lambda: BallData; ofRoot: boolean }, [BallData, BallData]> = {
  name: "weigh",
  run({ sums, ...input }) {
    const [plain, weighted, denominator] = sums.map(Ball.revive);
    const linear = Ball.revive(input.lambda)
      .mul(plain)
      .add(weighted.shift(input.ofRoot ? 1 : 0));
    return input.ofRoot ? [linear.mul(plain), denominator.square()] : [linear, denominator];
  },
};

/** The whole sum, tail included, as a numerator and a denominator. */
export async function runSum(job: Job, plan: SumPlan, lambda: Rational | Promise<BallData>): Promise<[Ball, Ball]> {
  const { equation, alpha, terms, method, ofRoot } = plan;
  const bits = plan.bits + 32 + 2 * Math.ceil(Math.log2(terms));
  // A rational λ folds into the weight, which halves the work on a hypergeometric series.
  const isFolded = lambda instanceof Rational && method === "splitting" && !ofRoot;
  const split = splitPlan(equation, alpha, terms, bits, ofRoot);
  let sums: Sums;
  if (method === "horner") sums = await job.run(loopTask, { G: equation.G, H: equation.H, alpha, terms, bits });
  else if (ofRoot) sums = await sumRootSeries(job, equation, split, BLOCK_USE[method]);
  else {
    const weights = isFolded ? [[lambda.numerator, lambda.denominator]] : BOTH_WEIGHTS;
    sums = await sumHypergeometric(
      job,
      { ...split, problem: { ...split.problem, weights } },
      isFolded ? lambda.denominator : 1n,
    );
  }
  const denominator = Ball.revive(sums.denominator);
  const weightSize = isFolded ? Math.log2(Math.max(1, lambda.abs().toNumber())) + 1 : 0;
  const log2Error = log2Tail(equation, -alpha.root.log2Lower(), terms, ofRoot) + denominator.log2Upper() + weightSize;
  const numerators = sums.numerators.map((sum) => Ball.revive(sum).widen(log2Error, alpha.root.isReal));
  if (isFolded) return [numerators[0], denominator];
  const weight = lambda instanceof Rational ? lambda.toBall(bits) : await lambda;
  const [top, bottom] = await job.run(weighTask, { sums: [...numerators, denominator], lambda: weight, ofRoot }, true);
  return [Ball.revive(top), Ball.revive(bottom)];
}
