// A series' sum, and π from it, as decimals.
import { type Job, later, type Task } from "../engine/threads/task.js";
import { Ball, type BallData } from "../arithmetic/ball.js";
import { finishFixed, startFixed } from "../arithmetic/decimal.js";
import { type DecimalTask, runDecimalTask, splitDecimalTask } from "../arithmetic/remainder-tree.js";
import { piByMean } from "../arithmetic/elementary.js";
import { runSum, type SumPlan } from "../summation/sum.js";
import { constantInput, constantTask, lambdaInput, lambdaTask } from "./constant.js";
import type { PiSeries } from "./pi-series.js";

type Operation = "mul" | "div";

export const arithmeticTask: Task<{ operation: Operation; operands: BallData[] }, BallData> = {
  name: "arithmetic",
  hasLongProducts: true,
  spent: ({ operands }) => operands,
  run({ operation, operands }) {
    const [a, b] = operands.map(Ball.revive);
    return a[operation](b);
  },
};

export const decimalTask: Task<DecimalTask, string> = {
  name: "decimal",
  spent: (task) => task,
  run: (task) => runDecimalTask(task),
};

export const splitDecimalsTask: Task<DecimalTask, DecimalTask[]> = {
  name: "splitDecimals",
  hasLongProducts: true,
  spent: (task) => task,
  run: splitDecimalTask,
};

export async function arithmetic(job: Job, operation: Operation, ...operands: BallData[]): Promise<Ball> {
  return Ball.revive(await job.run(arithmeticTask, { operation, operands }));
}

/** Longer conversions are cut even on one thread, so that they report progress and can be cancelled. */
const MAX_TASK_DIGITS = 15_000_000;

/** A positive ball to so many true decimals, in pieces. The ball is spent. */
export async function decimals(job: Job, value: Ball, count: number): Promise<string[]> {
  const { whole, fraction } = startFixed(value, count);
  const report = job.stage("converting to decimal", fraction.digits);
  const share = Math.min(MAX_TASK_DIGITS, Math.max(10_000, fraction.digits / job.threads + 8));
  const convert = async (task: DecimalTask): Promise<string[]> => {
    if (task.digits > share) return (await Promise.all((await job.run(splitDecimalsTask, task)).map(convert))).flat();
    const text = await job.run(decimalTask, task);
    report(task.digits);
    return [text];
  };
  return finishFixed(whole, await convert(fraction));
}

/** Σ T(n)(n + λ)Xⁿ, as a numerator and a denominator. */
export function seriesSum(job: Job, series: PiSeries, plan: SumPlan): Promise<[Ball, Ball]> {
  const { numerator, denominator } = series.lambda;
  const isRational = numerator.degree < 1 && denominator.degree < 1;
  const lambda = isRational
    ? numerator.at(0).div(denominator.at(0))
    : later(job.run(lambdaTask, lambdaInput(series, plan.bits + 32)));
  return runSum(job, plan, lambda);
}

/** π = C/sum. */
export async function piBall(job: Job, series: PiSeries, plan: SumPlan): Promise<Ball> {
  const sum = seriesSum(job, series, plan);
  // Behind the sum's first tasks, this fills the time when its last ones leave a thread idle.
  const constant = later(job.run(constantTask, constantInput(series, plan.bits + 16)));
  const [numerator, denominator] = await sum;
  const report = job.stage("dividing", 1);
  const inverse = await arithmetic(job, "div", denominator, numerator);
  const pi = await arithmetic(job, "mul", await constant, inverse);
  report(1);
  // A guard against faults: the wrong one of the equivalent points, or the wrong root of G, would give a multiple of π.
  if (!pi.withBits(128).overlaps(piByMean(128))) throw new Error("the series does not sum to its right-hand side");
  return pi.real();
}
