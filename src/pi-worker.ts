// The worker of `pi`. It is bundled apart from src/worker.ts, so that a page that wants only π ships no other task.
import type { Endpoint } from "comlink";
import { serveTasks } from "./engine/serve.js";
import type { Task } from "./engine/task.js";
import { constantTask, lambdaTask } from "./pi-series/constant.js";
import { arithmeticTask, decimalTask, splitDecimalsTask } from "./pi-series/digits.js";
import { algebraicTask, applyTask, foldTask } from "./recurrence/block-sum.js";
import { closeTask, joinTask } from "./recurrence/hypergeometric-sum.js";
import { blocksTask } from "./recurrence/split-plan.js";
import { loopTask, weighTask } from "./recurrence/sum.js";

export const PI_TASKS: readonly Task<never, unknown>[] = [
  algebraicTask,
  applyTask,
  arithmeticTask,
  blocksTask,
  closeTask,
  constantTask,
  decimalTask,
  foldTask,
  joinTask,
  lambdaTask,
  loopTask,
  splitDecimalsTask,
  weighTask,
];

export function serve(port: Endpoint): void {
  serveTasks(PI_TASKS, port);
}
