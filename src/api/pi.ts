import { allSteps, stepsInJob } from "../engine/steps.js";
import { requireJobOptions, runOnPool, Workers } from "../engine/threads/job.js";
import type { JobOptions } from "../engine/threads/task.js";
import { InputError, PrecisionError, requireCount } from "../errors.js";
import { PI_WORKER_SOURCE } from "../generated/worker-source.js";
import { bitsForDigits } from "../arithmetic/decimal.js";
import { decimals, piBall } from "../pi-series/sum-to-decimals.js";
import { orbitForms } from "../pi-series/conjugates.js";
import { orbitSteps, STEPS_PER_CONJUGATE } from "../pi-series/orbit.js";
import type { Point } from "../pi-series/point.js";
import { PiSeries, undefinedSeriesError } from "../pi-series/pi-series.js";
import { leastMilliseconds, planSum, type SumPlan } from "../summation/sum.js";
import { JOB_KEYS, type PointInput, type SeriesName, pointOf, requireKnownKeys } from "./input.js";

export const MAX_PI_DIGITS = 200_000_000;
/** The Chudnovskys' series, the fastest rational one. Like any other it is derived when it is needed. */
const DEFAULT_POINT: PointInput = { level: 1, sign: -1, N: 163 };

function requireSummable(series: PiSeries): void {
  if (series.convergence === "undefined") throw undefinedSeriesError();
  if (series.convergence === "absolute") return;
  const reason =
    series.convergence === "conditional"
      ? "converges only conditionally, with terms that shrink like 1/√n, because |X| equals the radius of convergence"
      : series.isOnCircle
        ? "diverges, because |X| equals the radius of convergence, and G has a double root there"
        : `diverges, because |X| is ${(10 ** -series.digitsPerTerm()).toPrecision(4)} times the radius of convergence`;
  throw new InputError(
    `this series ${reason}. It cannot give π; "sum" gives its value on the q-side, which needs π itself`,
  );
}

/** Runs `work` with a plan for so many digits, and again with more bits in the rare case that they are too few. */
export async function withSumPlan<T>(
  series: PiSeries,
  digits: number,
  work: (plan: SumPlan) => Promise<T>,
): Promise<T> {
  const smallness = Math.max(0, -Math.floor(series.roughConstant().log2Lower()));
  for (let extra = 16 + smallness, attempt = 0; ; extra = 2 * extra + 64 + (digits >> 3), attempt++) {
    try {
      return await work(planSum(series.group.equation, series.reciprocalX, bitsForDigits(digits) + extra));
    } catch (error) {
      if (!(error instanceof PrecisionError) || attempt === 8) throw error;
    }
  }
}

/** Up to this degree a series is derived in a few milliseconds. */
const QUICK_DEGREE = 8;

/** The series at a point. One of a high degree is derived in a stage that can be watched and stopped. */
export async function deriveSeries(point: Point, options: JobOptions): Promise<PiSeries> {
  const forms = orbitForms(point.group, point.form);
  const steps = orbitSteps(point.group, forms);
  if (forms.length <= QUICK_DEGREE) return new PiSeries(point, allSteps(steps));
  requireJobOptions(options);
  const orbit = await runOnPool(undefined, options, (job) =>
    stepsInJob(job, steps, job.stage("deriving the series", STEPS_PER_CONJUGATE * forms.length)),
  );
  return new PiSeries(point, orbit);
}

export interface PiOptions extends JobOptions {
  /** Any absolutely convergent series; the Chudnovskys' by default. */
  readonly series?: PointInput | SeriesName;
}

/** The text of `pi` in pieces, which the command prints without joining them. */
export async function piPieces(digits: number, options: PiOptions): Promise<string[]> {
  requireCount("the number of digits", digits, 1, MAX_PI_DIGITS);
  requireKnownKeys("the options", options, ["series", ...JOB_KEYS]);
  const point = pointOf(options.series ?? DEFAULT_POINT);
  // Each worker needs memory in proportion to the digits. Unless told otherwise, 10⁸ digits stay within 4 GiB.
  const mostThreads = options.threads ?? Math.max(2, Math.floor(2e8 / digits));
  return Workers.during(PI_WORKER_SOURCE, options, mostThreads, async (workers) => {
    // Workers take about as long to start as the series does to derive.
    await workers.expect(leastMilliseconds(point.group.equation, digits));
    const series = await deriveSeries(point, options);
    requireSummable(series);
    return withSumPlan(series, digits, (plan) =>
      workers.run(plan.milliseconds, async (job) => decimals(job, await piBall(job, series, plan), digits)),
    );
  });
}

/** "3." and exactly so many true decimals of π, truncated. */
export async function pi(digits: number, options: PiOptions = {}): Promise<string> {
  return (await piPieces(digits, options)).join("");
}
