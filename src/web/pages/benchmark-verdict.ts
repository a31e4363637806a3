import { count } from "../dom.js";
import type { Timing } from "../worker/tools.js";

/** Single runs cannot tell apart times that are closer than this. */
const LEAST_RATIO = 1.1;
/** Browsers round their clocks, so a time can be zero. */
const LEAST_MILLISECONDS = 0.1;

/** Compares like with like: one thread each. */
export function benchmarkVerdict(engine: Timing, threads: Timing, bigint: Timing): string {
  if (engine.pi !== bigint.pi || engine.pi !== threads.pi) return "The answers differ, so the times mean nothing.";
  const [ours, theirs] = [engine, bigint].map(({ milliseconds }) => Math.max(LEAST_MILLISECONDS, milliseconds));
  const ratio = Math.max(ours, theirs) / Math.min(ours, theirs);
  const outcome =
    ratio < LEAST_RATIO
      ? "it is a draw"
      : `the engine ${ours < theirs ? "wins: it" : "loses: BigInt"} is ${ratio.toFixed(1)} times as fast`;
  return `The answers agree in all ${count(engine.pi.length - 2)} decimals. On one thread ${outcome}.`;
}
