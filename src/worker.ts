// What a worker runs. The build bundles this file into a string, so that users' bundlers need not know of it.
import { type Endpoint, expose } from "comlink";
import type { WorkerService } from "./engine/pool.js";
import type { Task } from "./engine/task.js";
import { classifyTask } from "./pi-series/classify.js";
import { compareTask, overPiTask } from "./pi-series/comparison.js";
import { constantTask, lambdaTask } from "./pi-series/constant.js";
import { arithmeticTask, decimalTask, splitDecimalsTask } from "./pi-series/digits.js";
import { algebraicTask, applyTask, blocksTask, closeTask, foldTask, joinTask } from "./recurrence/split-sums.js";
import { loopTask, weighTask } from "./recurrence/sum.js";

const TASKS: Task<never, unknown>[] = [
  algebraicTask,
  applyTask,
  arithmeticTask,
  blocksTask,
  classifyTask,
  closeTask,
  compareTask,
  constantTask,
  decimalTask,
  foldTask,
  joinTask,
  lambdaTask,
  loopTask,
  overPiTask,
  splitDecimalsTask,
  weighTask,
];

export function serve(port: Endpoint): void {
  const service: WorkerService = {
    ready: () => undefined,
    run: (name, input) => TASKS.find((task) => task.name === name)!.run(input as never),
  };
  expose(service, port);
}
