import type { Progress } from "../progress.js";

export type { Progress };

/** A piece of work that can run on any thread. Its input and output must survive a structured clone. */
export interface Task<Input, Output> {
  /** Its key in the table of src/worker.ts. */
  readonly name: string;
  /** Whether the job's listener hears of the stages within it. Only one such task should run at a time. */
  readonly isWatched?: boolean;
  /** Whether nearly all its time goes into a few products, which threads with shared memory can make together. */
  readonly hasLongProducts?: boolean;
  run(input: Input): Output;
  /**
   * The part of the input that the caller will not use again. If this is given, the limbs in that part and in the
   * output are moved between threads, not copied, so neither may share them with anything that is kept.
   */
  spent?(input: Input): unknown;
}

export interface JobOptions {
  /** The most threads to compute on; by default one for each core, up to 8. With 1 and no signal, no worker starts. */
  readonly threads?: number;
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

/** One call's access to the threads. */
export interface Job {
  readonly threads: number;
  /** An urgent task goes before those already waiting. */
  run<Input, Output>(task: Task<Input, Output>, input: Input, isUrgent?: boolean): Promise<Output>;
  /** Returns a function that reports each piece of a stage as it is done. */
  stage(name: string, total: number): (done: number) => void;
}

/** The buffers of all the limbs within some data. */
export function buffersIn(data: unknown, found = new Set<ArrayBuffer>()): Set<ArrayBuffer> {
  if (data instanceof Int32Array) found.add(data.buffer as ArrayBuffer);
  else if (typeof data === "object" && data !== null) for (const part of Object.values(data)) buffersIn(part, found);
  return found;
}

/** Marks a promise as handled, for one that is awaited later and may fail before then. */
export function later<T>(promise: Promise<T>): Promise<T> {
  promise.catch(() => undefined);
  return promise;
}
