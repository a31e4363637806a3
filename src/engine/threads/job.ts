// A job is one call of the library, cut into tasks that run on workers or on the caller's thread.
import { InputError, requireCount } from "../../errors.js";
import { WORKER_SOURCE } from "../../generated/worker-source.js";
import { releaseLargeArena } from "../arena.js";
import { type Listener, watched } from "../progress.js";
import type { Pool } from "./pool.js";
import type { Job, JobOptions, Task } from "./task.js";
import type { Team } from "./team.js";

export const MAX_THREADS = 64;
const MAX_DEFAULT_THREADS = 8;
/** A job shorter than this gains less from workers than they take to start and warm up. */
const WORKER_MILLISECONDS = 500;
/** On the caller's thread, timers and events, such as a cancel, get a turn this often. */
const PAUSE_MILLISECONDS = 50;

/** Throws if the options are malformed, or if the job was cancelled before it began. */
export function requireJobOptions({ threads, signal, onProgress }: JobOptions): void {
  if (threads !== undefined) requireCount("threads", threads, 1, MAX_THREADS);
  if (signal && !signal.throwIfAborted) throw new InputError("signal must be an AbortSignal");
  if (onProgress && typeof onProgress !== "function") throw new InputError("onProgress must be a function");
  signal?.throwIfAborted();
}

/** Runs tasks one after another on the caller's thread. `check` throws once the job should stop. */
function inlineRunner(check: () => void, onProgress: Listener | undefined): Job["run"] {
  let previous: Promise<unknown> = Promise.resolve();
  let lastPause = Date.now();
  const listener: Listener = (progress) => {
    onProgress?.(progress);
    check();
  };
  return <Input, Output>(task: Task<Input, Output>, input: Input): Promise<Output> => {
    const result = previous.then(async () => {
      if (Date.now() - lastPause > PAUSE_MILLISECONDS) {
        await new Promise((resolve) => setTimeout(resolve));
        lastPause = Date.now();
      }
      check();
      return task.isWatched && onProgress ? watched(listener, () => task.run(input)) : task.run(input);
    });
    // The result itself is not kept, as it may be large.
    const forget = (): void => undefined;
    previous = result.then(forget, forget);
    return result;
  };
}

/** The module is loaded here, so that small jobs never load it. */
async function newPool(source: string, size: number): Promise<Pool> {
  const { Pool } = await import("./pool.js");
  return new Pool(source, size);
}

let newTeam: ((source: string, size: number) => Team) | undefined;

/** Has the jobs that cannot be cancelled run on these teams, in place of pools. */
export function useTeams(make: typeof newTeam): void {
  newTeam = make;
}

/** Undefined where workers are forbidden. */
async function onceStarted<T extends Team>(team: T): Promise<T | undefined> {
  if (await team.started) return team;
  team.close();
  return undefined;
}

/** A pool with a worker that is ready, or undefined where workers are forbidden. */
export async function startPool(source: string, size: number): Promise<Pool | undefined> {
  return onceStarted(await newPool(source, size));
}

/** How many threads a job takes unless it is told. */
export async function defaultThreads(): Promise<number> {
  const { coreCount } = await import("#platform");
  return Math.min(coreCount(), MAX_DEFAULT_THREADS);
}

/** Runs `work` with its tasks on the pool, or with none on the caller's thread. An abort closes the pool. */
export async function runOnPool<T>(
  pool: Team | undefined,
  { signal, onProgress }: JobOptions,
  work: (job: Job) => Promise<T>,
): Promise<T> {
  let isOver = false;
  const abort = (): void => pool?.close(signal?.reason);
  const check = (): void => {
    signal?.throwIfAborted();
    if (isOver) throw new Error("the job is over");
  };
  const job: Job = {
    threads: pool?.size ?? 1,
    run: pool ? pool.run.bind(pool) : inlineRunner(check, onProgress),
    stage(stage, total) {
      let done = 0;
      onProgress?.({ stage, fraction: 0 });
      return (piece) => {
        done += piece;
        if (!isOver) onProgress?.({ stage, fraction: Math.min(1, done / total) });
      };
    },
  };
  if (pool) pool.listener = onProgress;
  signal?.addEventListener("abort", abort);
  try {
    check();
    const result = await work(job);
    check();
    return result;
  } finally {
    isOver = true;
    signal?.removeEventListener("abort", abort);
    releaseLargeArena();
  }
}

/** The workers of one call of the library, which run `source`. They start only if they are needed. */
export class Workers {
  private pool: Team | undefined;

  private constructor(
    private readonly source: string,
    private readonly options: JobOptions,
    private readonly mostThreads: number,
  ) {}

  /** They are gone when `use` ends, however it ends. */
  static async during<T>(
    source: string,
    options: JobOptions,
    mostThreads: number,
    use: (workers: Workers) => Promise<T>,
  ): Promise<T> {
    requireJobOptions(options);
    const workers = new Workers(source, options, mostThreads);
    try {
      return await use(workers);
    } finally {
      workers.pool?.close(new Error("the job is over"));
    }
  }

  /** Sets them starting if a job of about this length would use them, and does not wait for that. */
  async expect(milliseconds: number): Promise<void> {
    if (milliseconds < WORKER_MILLISECONDS || (this.pool && !this.pool.ending)) return;
    const size = Math.min(this.options.threads ?? (await defaultThreads()), this.mostThreads);
    // One worker is no faster than the caller's thread, but it can be stopped in the middle of a task.
    if (this.options.signal) this.pool = await newPool(this.source, size);
    else this.pool = size > 1 ? await (newTeam ?? newPool)(this.source, size) : undefined;
  }

  /** Runs `work`, on the workers if it is expected to take long enough. Its end is theirs, as it may leave tasks. */
  async run<T>(milliseconds: number, work: (job: Job) => Promise<T>): Promise<T> {
    if (milliseconds < WORKER_MILLISECONDS) return runOnPool(undefined, this.options, work);
    await this.expect(milliseconds);
    try {
      return await runOnPool(this.pool && (await onceStarted(this.pool)), this.options, work);
    } finally {
      this.pool?.close(new Error("the job is over"));
    }
  }
}

/** Runs `work`, with the workers of src/worker.ts if it is expected to take long enough. */
export function runJob<T>(
  options: JobOptions,
  milliseconds: number,
  work: (job: Job) => Promise<T>,
  mostThreads = MAX_THREADS,
): Promise<T> {
  return Workers.during(WORKER_SOURCE, options, mostThreads, (workers) => workers.run(milliseconds, work));
}
