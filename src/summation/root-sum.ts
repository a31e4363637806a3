// Σ u(n)xⁿ and Σ n·u(n)xⁿ for the coefficients u of √Z, on one vector of the latest terms. Where that vector is short
// it is stepped; where it is long, exact blocks, built ahead on all threads, are applied to it.
import { ROOT_BLOCKS, SUM_COSTS } from "../engine/fitted.js";
import { type Job, later } from "../engine/threads/task.js";
import * as Int from "../arithmetic/integer.js";
import type { Equation } from "../equation/equation.js";
import { log2ErrorGrowth } from "../equation/tail.js";
import type { SumProblem } from "./blocks.js";
import { applyTask, bitsThatMatter, type CursorPlan, startCursor, stepTask } from "./cursor.js";
import { type BlockRun, leafBits, type PlacedBlock, rootBlocksTask, twosPerStep } from "./root-blocks.js";
import type { SplitPlan, Sums } from "./split-plan.js";
import { cheapestPeriod, recurrenceCost, STEP_GRAIN } from "./stepping.js";
import { Ball } from "../arithmetic/ball.js";

/** Whether to step throughout, to use blocks throughout, or to take whichever is faster at each term. */
export type BlockUse = "never" | "always" | "where faster";

/** The terms are planned in this many equal stretches. */
const STRETCHES = 64;
/** One task should take about this many nanoseconds: long against a message, short against a job. */
const TASK_NANOSECONDS = 6e7;
/** The most bits in the blocks of one task, all of which are in memory at once. */
const TASK_BITS = 2 ** 25;

/** A stretch that ends with the term `last`. Its blocks join 2^levels leaves; without levels it is stepped. */
interface Stretch {
  readonly first: number;
  readonly last: number;
  readonly levels: number | undefined;
  /** Estimated nanoseconds for each step. */
  readonly cost: number;
}

/** The exact terms' denominators gain at most this power of 2 a step, at every group. */
function termTwos({ recurrence }: SumProblem): number {
  return Math.max(0, Int.twos(recurrence.scale) - 1);
}

/** Bits that a step adds to a block, from lcm(m, …, m + L) ≈ (4.84·m/L)^L for leaves of about 64 steps. */
function blockStepBits({ problem, alpha }: SplitPlan, m: number): number {
  return 2 * Math.log2(4.84 * (1 + m / 64)) + Int.log2(problem.recurrence.scale) + alpha.log2House;
}

function entryCount({ recurrence, modulus, weights }: SumProblem): number {
  const order = recurrence.coefficients.length;
  const degree = modulus.length - 1;
  return order * (order + weights.length * degree) + degree * degree;
}

function planStretches(plan: CursorPlan, use: BlockUse, threads: number): Stretch[] {
  const { problem, terms, alpha } = plan;
  const order = problem.recurrence.coefficients.length;
  const rows = order + problem.weights.length * (problem.modulus.length - 1);
  const entries = entryCount(problem);
  const ownWork = recurrenceCost(problem, terms) + SUM_COSTS.divisionTerms;
  const sumWork = cheapestPeriod(problem, terms, STEP_GRAIN).cost;
  const exactGrowth = Ball.revive(alpha.root).log2Lower() - plan.rate + termTwos(problem);
  const leaf = use === "never" ? 0 : leafBits(problem, 3);

  const stretchAt = (first: number, last: number): Stretch => {
    const middle = (first + last) / 2;
    const bits = bitsThatMatter(plan, middle);
    const stepped = Math.min(bits, middle * exactGrowth);
    const sumBits =
      stepped + Math.min(middle * alpha.log2House, ROOT_BLOCKS.leastFoldBits + ROOT_BLOCKS.foldShare * bits) / 2;
    const stepping = SUM_COSTS.step + SUM_COSTS.stepBit * (ownWork * stepped + sumWork * sumBits);
    let best: Stretch = { first, last, levels: undefined, cost: use === "always" ? Infinity : stepping };
    if (use === "never") return best;
    const stepBits = blockStepBits(plan, middle);
    for (let levels = 0; levels <= ROOT_BLOCKS.mostLevels; levels++) {
      const building =
        SUM_COSTS.stepBit * order * (ownWork + sumWork) * leaf + SUM_COSTS.joinBit * levels * entries * stepBits;
      const applying =
        stepBits * (SUM_COSTS.blockBit * entries + (SUM_COSTS.vectorBit * rows * bits) / (leaf * 2 ** levels));
      const cost = (building + applying) / Math.min(threads, 2);
      if (cost < best.cost) best = { first, last, levels, cost };
    }
    return best;
  };

  const stretches: Stretch[] = [];
  const length = STEP_GRAIN * Math.ceil(terms / STEP_GRAIN / STRETCHES);
  for (let first = 0; first < terms; first += length) {
    const next = stretchAt(first, Math.min(terms, first + length));
    const previous = stretches.at(-1);
    if (!previous || previous.levels !== next.levels) stretches.push(next);
    else {
      const share = (next.last - next.first) / (next.last - previous.first);
      stretches[stretches.length - 1] = {
        ...previous,
        last: next.last,
        cost: previous.cost + share * (next.cost - previous.cost),
      };
    }
  }
  return stretches;
}

/** Cuts a stretch into the runs of single tasks. */
function cutStretch(plan: CursorPlan, stretch: Stretch): Stretch[] {
  const { first, last, levels, cost } = stretch;
  let steps = TASK_NANOSECONDS / cost;
  if (levels !== undefined) {
    const blockBits = leafBits(plan.problem, levels) * 2 ** levels;
    const blockSteps = blockBits / blockStepBits(plan, last);
    // The last block of a task is a short one, so a task needs a few whole ones.
    const blocks = Math.max(4, TASK_BITS / (blockBits * entryCount(plan.problem)));
    steps = Math.min(Math.max(steps, 8 * blockSteps), blocks * blockSteps);
  }
  const length = STEP_GRAIN * Math.ceil((last - first) / Math.ceil((last - first) / steps) / STEP_GRAIN);
  const runs: Stretch[] = [];
  for (let start = first; start < last; start += length)
    runs.push({ ...stretch, first: start, last: Math.min(last, start + length) });
  return runs;
}

function wholeGrains(terms: number): number {
  return STEP_GRAIN * Math.ceil(terms / STEP_GRAIN);
}

/** Rough nanoseconds for the sum on one thread. */
export function rootSumCost(plan: SplitPlan, use: BlockUse): number {
  const stretches = planStretches({ ...plan, terms: wholeGrains(plan.terms), places: plan.bits }, use, 1);
  return stretches.reduce((total, { first, last, cost }) => total + (last - first) * cost, 0);
}

/** log₂ of what all roundings together can do to either sum, if each is below 1 there. See docs/bounds.md. */
function log2RoundingGrowth(equation: Equation, { problem, alpha }: SplitPlan, terms: number): number {
  const { coefficients, scale } = problem.recurrence;
  const norm = coefficients.flat().reduce((sum, c) => sum + (c < 0n ? -c : c), scale) / scale + 1n;
  const ofState =
    Int.log2(norm) +
    Math.log2(coefficients.length * terms) +
    log2ErrorGrowth(equation, -Ball.revive(alpha.root).log2Lower());
  const degree = problem.modulus.length - 1;
  const ofSums = Math.log2(degree) + (degree - 1) * Ball.revive(alpha.root).log2Upper();
  return Math.log2(terms) + Math.max(ofState, ofSums) + 3;
}

/** Both sums, over at least the planned terms, to within about 2^−bits. |α| must be at least 1. */
export async function sumRootSeries(job: Job, equation: Equation, given: SplitPlan, use: BlockUse): Promise<Sums> {
  const { problem, alpha, bits } = given;
  const terms = wholeGrains(given.terms);
  const plan: CursorPlan = { ...given, terms, places: bits + Math.ceil(log2RoundingGrowth(equation, given, terms)) };
  const runs = planStretches(plan, use, job.threads).flatMap((stretch) => cutStretch(plan, stretch));
  const twos = runs.some(({ levels }) => levels !== undefined) ? twosPerStep(problem) : 0;
  const waiting = runs.flatMap(({ first, last, levels }): BlockRun[] =>
    levels === undefined ? [] : [{ problem, from: first + 1, to: last + 1, levels, twos, log2House: alpha.log2House }],
  );
  const building: Promise<PlacedBlock[]>[] = [];
  const buildAhead = (count: number): void => {
    for (const run of waiting.splice(0, count - building.length)) building.push(later(job.run(rootBlocksTask, run)));
  };

  const report = job.stage(
    "summing",
    runs.reduce((total, { first, last, cost }) => total + (last - first) * cost, 0),
  );
  let cursor = startCursor(plan);
  for (const { first, last, levels, cost } of runs) {
    if (levels === undefined) {
      const stepped = later(job.run(stepTask, { plan, cursor, last, twos: termTwos(problem) }, true));
      buildAhead(3 * (job.threads - 1));
      cursor = await stepped;
    } else {
      buildAhead(4 * job.threads - 3);
      const [blocks] = building.splice(0, 1);
      cursor = await job.run(applyTask, { plan, cursor, blocks: await blocks }, true);
    }
    report((last - first) * cost);
  }
  const numerators = cursor.folded.totals.map((total) =>
    Ball.revive(total).widen(-bits, Ball.revive(alpha.root).isReal),
  );
  return { numerators, denominator: Ball.of(1, bits) };
}
