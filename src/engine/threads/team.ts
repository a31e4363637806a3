import type { Listener, Progress } from "../progress.js";
import { RemoteWorker } from "./remote.js";
import type { Task } from "./task.js";

export interface Request {
  readonly task: Task<unknown, unknown>;
  readonly input: unknown;
  readonly isUrgent: boolean;
  resolve(output: unknown): void;
  reject(error: unknown): void;
}

/** The threads of one job at a time, and the tasks that wait for them. A subclass decides who runs what. */
export abstract class Team {
  protected readonly workers: RemoteWorker[] = [];
  protected readonly queue: Request[] = [];
  private readonly running = new Set<Request>();
  /** Set once the team is closed. */
  ending: { reason: unknown } | undefined;
  /** Hears of the stages of watched tasks. If it throws, the team closes. */
  listener: Listener | undefined;
  /** Whether a worker can be had here; a security policy may forbid them. */
  abstract readonly started: Promise<boolean>;

  constructor(readonly size: number) {}

  /** Called when a task has joined the queue. */
  protected abstract dispatch(): void;

  /** Throws where workers are forbidden. */
  protected addWorker(source: string, onDeath: (error: Error) => void): RemoteWorker {
    const worker = new RemoteWorker(source, this.hear, onDeath);
    this.workers.push(worker);
    return worker;
  }

  protected readonly hear = (progress: Progress): void => {
    try {
      if (!this.ending) this.listener?.(progress);
    } catch (error) {
      this.close(error);
    }
  };

  /** Settles a request with the result of `run`. */
  protected async serve(request: Request, run: (task: Request["task"], input: unknown) => unknown): Promise<void> {
    this.running.add(request);
    try {
      request.resolve(await run(request.task, request.input));
    } catch (error) {
      request.reject(error);
    }
    this.running.delete(request);
  }

  /** Runs a task on some thread. An urgent task goes before those already waiting. */
  run<Input, Output>(task: Task<Input, Output>, input: Input, isUrgent = false): Promise<Output> {
    return new Promise((resolve, reject) => {
      if (this.ending) throw this.ending.reason;
      this.queue[isUrgent ? "unshift" : "push"]({ task, input, isUrgent, resolve, reject });
      this.dispatch();
    });
  }

  /** Whether the workers keep the process from ending. They do at first. */
  holdProcess(holds: boolean): void {
    for (const { thread } of this.workers) thread.holdProcess?.(holds);
  }

  /** Stops the workers, and rejects whatever is unfinished. */
  close(reason?: unknown): void {
    if (this.ending) return;
    this.ending = { reason };
    for (const { thread } of this.workers) thread.stop();
    for (const request of [...this.running, ...this.queue.splice(0)]) request.reject(reason);
  }
}
