// The worker of `pi`. It is bundled apart from src/worker.ts, so that a page that wants only π ships no other task.
import type { Endpoint } from "comlink";
import { helpTask } from "./engine/threads/product-parts.js";
import { serveTasks } from "./engine/threads/serve.js";
import type { Task } from "./engine/threads/task.js";
import { constantTask, lambdaTask } from "./pi-series/constant.js";
import { arithmeticTask, decimalTask, splitDecimalsTask } from "./pi-series/sum-to-decimals.js";
import { applyTask, stepTask } from "./summation/cursor.js";
import { blockTask, closeTask, joinTask } from "./summation/hypergeometric-sum.js";
import { rootBlocksTask } from "./summation/root-blocks.js";
import { loopTask, weighTask } from "./summation/sum.js";

export const PI_TASKS: readonly Task<never, unknown>[] = [
  applyTask,
  arithmeticTask,
  blockTask,
  closeTask,
  constantTask,
  decimalTask,
  helpTask,
  joinTask,
  lambdaTask,
  loopTask,
  rootBlocksTask,
  splitDecimalsTask,
  stepTask,
  weighTask,
];

export function serve(port: Endpoint): void {
  serveTasks(PI_TASKS, port);
}
