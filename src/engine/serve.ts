import { type Endpoint, expose } from "comlink";
import type { WorkerService } from "./pool.js";
import type { Task } from "./task.js";

/** The worker's side of a pool: runs any of these tasks on request. */
export function serveTasks(tasks: readonly Task<never, unknown>[], port: Endpoint): void {
  const service: WorkerService = {
    ready: () => undefined,
    run: (name, input) => tasks.find((task) => task.name === name)!.run(input as never),
  };
  expose(service, port);
}
