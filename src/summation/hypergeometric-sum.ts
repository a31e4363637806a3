// Binary splitting for a recurrence of order 1, whose state is one number.
import { HYPERGEOMETRIC_TREE } from "../engine/fitted.js";
import { arenaFor } from "../engine/products.js";
import { capacityFor, compileProgram, Machine, type MatrixEntry } from "../engine/recurrence.js";
import type { Stored } from "../engine/stored.js";
import { type Job, type Task } from "../engine/threads/task.js";
import { type AlgebraicData, algebraicBall, largestSize } from "../algebra/algebraic-data.js";
import { Ball, type BallData } from "../arithmetic/ball.js";
import * as Int from "../arithmetic/integer.js";
import { gcd } from "../arithmetic/rational.js";
import { recurrenceRow } from "../equation/terms.js";
import {
  type Block,
  type BlockPart,
  entriesOf,
  fittingLeafBits,
  Joiner,
  loadBlock,
  storeBlock,
  type SumProblem,
} from "./blocks.js";
import { cancellation, elements, type SplitPlan, type Sums } from "./split-plan.js";

const ALL_PARTS: readonly BlockPart[] = ["state", "sums", "denominator"];
const ONE = /* @__PURE__ */ Int32Array.of(1);

/** Bits that step m adds to a block; an estimate. */
export function blockGrowth({ problem: { recurrence }, alpha }: SplitPlan, m: number): number {
  return Int.log2(recurrence.scale) + recurrence.power * Math.log2(m) + alpha.log2House;
}

/**
 * One step of a block, with no division: each sum and the denominator are multiplied by α·scale·m^power, and each sum
 * gains the term m − 1. So the sums of these blocks lack a factor α.
 */
function stepRows({ recurrence, modulus, weights }: SumProblem): MatrixEntry[][] {
  const degree = modulus.length - 1;
  const times = (...polynomial: bigint[]): bigint[] => [
    ...Array<bigint>(recurrence.power).fill(0n),
    ...polynomial.map((c) => c * recurrence.scale),
  ];
  const elementRows = [...weights, []].flatMap(([w0, w1], element) =>
    Array.from({ length: degree }, (_, i) => {
      const top = (element + 1) * degree;
      const row = modulus[i] ? [{ source: top, polynomial: times(-modulus[i]) }] : [];
      if (i) row.push({ source: top - degree + i, polynomial: times(1n) });
      else if (w0 !== undefined) row.push({ source: 0, polynomial: w1 === undefined ? times(w0) : times(w0 - w1, w1) });
      return row;
    }),
  );
  return [recurrenceRow(recurrence), ...elementRows];
}

interface BlockInput {
  readonly problem: SumProblem;
  readonly from: number;
  readonly to: number;
  readonly parts: readonly BlockPart[];
  /** About the most bits that one of the steps adds. */
  readonly stepBits: number;
  /** Factors for its state and sums, and for its denominator. They cost nothing when the first leaf starts from them. */
  readonly factors: readonly [bigint, bigint];
}

/** The block of the steps `from` to `to` − 1, which sum the terms `from` − 1 to `to` − 2. */
export const blockTask: Task<BlockInput, Block> = {
  name: "block",
  spent: () => undefined,
  run({ problem, from, to, parts, stepBits, factors }) {
    const rows = stepRows(problem);
    const program = compileProgram(rows, to);
    const joiner = new Joiner(problem);
    const firstDenominator = rows.length - joiner.degree;
    const { leafDepth, filledLevels } = HYPERGEOMETRIC_TREE;
    const weightBits = largestSize(problem.weights.flat()) + Math.log2(to);
    const leafSteps = Math.max(
      2,
      Math.floor((fittingLeafBits(problem, leafDepth, filledLevels) - weightBits) / stepBits),
    );
    const bound = (index: number): number => Math.min(to, from + index * leafSteps);
    const space = arenaFor((to - from) * program.growthBits + largestSize(factors));
    const machine = new Machine(space, program, 1, capacityFor(program, largestSize(factors), leafSteps));
    const make = (index: number): Block<Stored> => {
      machine.clear();
      machine.load(0, 0, index ? ONE : Int.toLimbs(factors[0]));
      machine.load(firstDenominator, 0, index ? ONE : Int.toLimbs(factors[1]));
      machine.advance(bound(index), bound(index + 1));
      const values = machine.read();
      return {
        state: [values[0]],
        sums: values.slice(1, firstDenominator),
        denominator: values.slice(firstDenominator),
        scale: [],
      };
    };
    const leaves = { make, recipe: joiner.recipe(1, ALL_PARTS), grain: 2 ** filledLevels };
    return loadBlock(space, joiner.tree(space, leaves, 0, Math.ceil((to - from) / leafSteps), joiner.recipe(1, parts)));
  },
};

export const joinTask: Task<{ problem: SumProblem; halves: Block[]; parts: readonly BlockPart[] }, Block> = {
  name: "join",
  hasLongProducts: true,
  spent: ({ halves }) => halves,
  run({ problem, halves, parts }) {
    const joiner = new Joiner(problem);
    const space = arenaFor(2 * largestSize(halves.flatMap(entriesOf)));
    const { mark } = space;
    const [earlier, later] = halves.map((half) => storeBlock(space, half));
    return loadBlock(space, joiner.join(space, mark, earlier, later, joiner.recipe(1, parts)));
  },
};

interface Closing {
  readonly alpha: AlgebraicData;
  readonly block: Block;
  readonly steps: number;
  readonly bits: number;
  /** The sums of the terms after the block, if there are any, in units of the first of them. */
  readonly tails?: readonly BallData[];
  /** Whether to divide the sums out, so that they can be the tails of an earlier block. */
  readonly divides: boolean;
}

/** The sums from a block of order 1 on. Tails lack a factor α, and the first block has it already if it is rational. */
export const closeTask: Task<Closing, Sums> = {
  name: "close",
  hasLongProducts: true,
  spent: ({ block }) => block,
  run({ block, steps, bits, tails, divides, ...input }) {
    const degree = block.denominator.length;
    const lost = steps * cancellation(input.alpha) + 8 * degree * input.alpha.log2House;
    const alpha = algebraicBall(input.alpha, bits + Math.ceil(lost));
    const denominator = elements(block.denominator, alpha, degree)[0].withBits(bits);
    const numerators = elements(block.sums, alpha, degree).map((sum, index) => {
      if (!tails) return sum.withBits(bits);
      const tail = Ball.revive(tails[index]);
      return sum.withBits(bits).add(Ball.of(Int.fromLimbs(block.state[0]), tail.bits).mul(tail));
    });
    if (!divides) {
      return {
        numerators: degree > 1 ? numerators.map((sum) => sum.mul(alpha.withBits(bits))) : numerators,
        denominator,
      };
    }
    return { numerators: numerators.map((sum) => sum.div(denominator)), denominator: Ball.of(1, 2) };
  },
};

/** The same sum over u(n)/gⁿ and gx, where g divides both the recurrence and a rational 1/x. Its blocks are shorter. */
function withoutCommonFactor(plan: SplitPlan): SplitPlan {
  const { problem, alpha } = plan;
  if (alpha.modulus.length > 2) return plan;
  const [polynomial] = problem.recurrence.coefficients;
  const g = polynomial.reduce(gcd, alpha.modulus[0]);
  const modulus = [alpha.modulus[0] / g, 1n];
  const root = Ball.of(-modulus[0], alpha.root.bits);
  const recurrence = { ...problem.recurrence, coefficients: [polynomial.map((c) => c / g)] };
  return {
    ...plan,
    problem: { ...problem, recurrence, modulus },
    alpha: { modulus, root, log2House: root.log2Upper() },
  };
}

/** Blocks shorter than this are one task. */
const TASK_BITS = 2 ** 21;
/** A longer block is copied out less often, but up to this size it still leaves time for reports of progress. */
const AMPLE_TASK_BITS = 2 ** 25;
/** In reports of progress, a join counts as this share of its steps. */
const JOIN_SHARE = 1 / 8;

/** The most steps in one task: enough for four tasks on each thread, and sixteen in all at most. */
function stepsInTask(plan: SplitPlan, threads: number): number {
  const stepBits = blockGrowth(plan, plan.terms);
  const share = Math.min(plan.terms / (3.5 * threads), AMPLE_TASK_BITS / stepBits);
  return Math.max(TASK_BITS / stepBits, plan.terms / 14, share);
}

/** All that the building of a block reports. */
function buildingWork(steps: number, taskSteps: number): number {
  if (steps <= taskSteps) return steps;
  const half = steps >>> 1;
  return buildingWork(half, taskSteps) + buildingWork(steps - half, taskSteps) + steps * JOIN_SHARE;
}

/**
 * The sums over a divisor, for order 1: exact blocks of a half of the terms, a quarter, and so on, each needed to half the
 * precision of the last.
 */
export async function sumHypergeometric(job: Job, given: SplitPlan, divisor = 1n): Promise<Sums> {
  const plan = withoutCommonFactor(given);
  const { problem, terms, bits } = plan;
  const taskSteps = stepsInTask(plan, job.threads);
  const end = terms + 1;
  const blockEnd = (from: number): number =>
    from === 1 || end - from > taskSteps ? from + Math.ceil((end - from) / 2) : end;
  let work = 0;
  for (let from = 1; from < end; from = blockEnd(from)) work += buildingWork(blockEnd(from) - from, taskSteps);
  const report = job.stage("summing", work);
  const firstFactors = [problem.modulus.length > 2 ? 1n : -problem.modulus[0], divisor] as const;
  const build = async (from: number, to: number, parts = ALL_PARTS): Promise<Block> => {
    const middle = (from + to) >>> 1;
    if (to - from <= taskSteps) {
      const factors = from === 1 ? firstFactors : ([1n, 1n] as const);
      const block = await job.run(blockTask, { problem, from, to, parts, stepBits: blockGrowth(plan, to), factors });
      report(to - from);
      return block;
    }
    const halves = await Promise.all([build(from, middle), build(middle, to, parts)]);
    const block = await job.run(joinTask, { problem, halves, parts }, true);
    report((to - from) * JOIN_SHARE);
    return block;
  };
  const sumFrom = async (from: number): Promise<Sums> => {
    const isFirst = from === 1;
    const to = blockEnd(from);
    // The later terms go first, so that their division runs beside the building of this block.
    const [rest, block] = await Promise.all([
      to < end ? sumFrom(to) : undefined,
      build(from, to, to < end ? ALL_PARTS : ["sums", "denominator"]),
    ]);
    const needed = isFirst ? bits : Math.max(64, Math.ceil(bits - (from - 1) * plan.rate) + 64);
    const closing = {
      alpha: plan.alpha,
      block,
      steps: to - from,
      bits: needed,
      tails: rest?.numerators,
      divides: !isFirst,
    };
    // The longest division waits for all blocks, and so runs beside the last joins of the first half.
    const isLongestDivision = !isFirst && 2 * (end - from) >= terms - 1;
    return job.run(closeTask, closing, !isLongestDivision);
  };
  return sumFrom(1);
}
