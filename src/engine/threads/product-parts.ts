// Threads that share a kernel's memory make one product together. The leader announces each phase as a number of parts,
// and takes parts itself until none is left. So it never waits for a helper to come, only for a part to be finished.
import type { Kernel } from "../kernel.js";
import type { Task } from "./task.js";

/** The words through which the threads agree. From `pages` on, they change only while no part is unfinished. */
export const WORD = { turn: 0, news: 1, unclaimed: 2, unfinished: 3, failed: 4, pages: 5, phase: 6 };
export const BOARD_WORDS = 20;
export const STEP = { split: 0, rows: 1, carry: 2 };
/** Matches assembly/plan.ts. */
export const PART_SCRATCH_BYTES = 5 << 10;
/** Most gaps between phases are over sooner than a sleeping thread could be woken. */
const SPINS = 20_000;

/** What the threads share, besides the memory: the words, and the norm that each part of a split found. */
export interface Board {
  readonly words: Int32Array;
  readonly norms: Float64Array;
}

/** The parts `first`, `first` + `stride` and so on, of one step in so many parts, with the kernel's arguments for it. */
export type Phase = readonly [
  step: number,
  parts: number,
  first: number,
  stride: number,
  scratch: number,
  digitBits: number,
  leaf: number,
  depth: number,
  ...operands: number[],
];

function runPart(kernel: Kernel, { words, norms }: Board, claimed: number): void {
  const [step, parts, first, stride, scratch, digitBits, leaf, depth, a, b, c, d, e] = words.subarray(WORD.phase);
  const part = first + stride * claimed;
  kernel.configureTransform(digitBits, leaf, depth);
  kernel.choosePart(part, parts, scratch + part * PART_SCRATCH_BYTES);
  if (step === STEP.split) norms[part] = kernel.splitPiece(a, b, c, d, e);
  else if (step === STEP.rows) kernel.transformRows(a, b, c);
  else kernel.carryPart(a, b);
  kernel.chooseWhole();
}

/** Runs parts until all are claimed. */
export function takeParts(kernel: () => Kernel, board: Board): void {
  const { words } = board;
  for (let left = Atomics.load(words, WORD.unclaimed); left; left = Atomics.load(words, WORD.unclaimed)) {
    if (Atomics.compareExchange(words, WORD.unclaimed, left, left - 1) !== left) continue;
    try {
      runPart(kernel(), board, left - 1);
    } catch {
      Atomics.store(words, WORD.failed, 1);
    }
    Atomics.sub(words, WORD.unfinished, 1);
    Atomics.notify(words, WORD.unfinished);
  }
}

/** Returns once a word no longer has this value. */
export function awaitChange(words: Int32Array, word: number, value: number): void {
  for (let spin = 0; spin < SPINS; spin++) if (Atomics.load(words, word) !== value) return;
  Atomics.wait(words, word, value);
}

export interface HelpRequest {
  readonly module: WebAssembly.Module;
  readonly memory: WebAssembly.Memory;
  readonly board: Board;
  readonly turn: number;
}

/** Helps with products for as long as the leader's turn lasts. */
export const helpTask: Task<HelpRequest, void> = {
  name: "help",
  run({ module, memory, board, turn }) {
    const { words } = board;
    let instance: Kernel | undefined;
    const kernel = (): Kernel => {
      // This thread learns here that the leader has grown the memory.
      if (memory.buffer.byteLength < 2 ** 16 * words[WORD.pages]) memory.grow(0);
      return (instance ??= new WebAssembly.Instance(module, { shared: { memory } }).exports as unknown as Kernel);
    };
    for (;;) {
      const news = Atomics.load(words, WORD.news);
      if (Atomics.load(words, WORD.turn) !== turn) return;
      takeParts(kernel, board);
      awaitChange(words, WORD.news, news);
    }
  },
};
