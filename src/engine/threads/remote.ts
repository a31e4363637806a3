import { type Remote, transfer, wrap } from "comlink";
import { startThread } from "#platform";
import { PlatformError } from "../../errors.js";
import type { Listener } from "../progress.js";
import { unpackFailure } from "./failure.js";
import type { Thread } from "./platform.js";
import type { ProgressMessage, WorkerService } from "./serve.js";
import { buffersIn, type Task } from "./task.js";

/** A worker, as its caller sees it. It runs tasks in the order in which they are sent. */
export class RemoteWorker {
  readonly thread: Thread;
  private readonly service: Remote<WorkerService>;

  /** Throws where workers are forbidden. */
  constructor(source: string, onProgress: Listener, onDeath: (error: PlatformError) => void) {
    this.thread = startThread(source, (reason) => onDeath(new PlatformError(`a worker died: ${reason}`)));
    this.thread.endpoint.addEventListener("message", (event) => {
      const { progress } = (event as MessageEvent<ProgressMessage>).data;
      if (progress) onProgress(progress);
    });
    this.service = wrap<WorkerService>(this.thread.endpoint);
  }

  /** A message there and back. */
  ping(): Promise<void> {
    return this.service.ready();
  }

  async run<Input, Output>(task: Task<Input, Output>, input: Input): Promise<Output> {
    const sent = task.spent ? transfer(input, [...buffersIn(task.spent(input))]) : input;
    const reply = await this.service.run(task.name, sent);
    if ("failure" in reply) throw unpackFailure(reply.failure);
    return reply.output as Output;
  }
}
