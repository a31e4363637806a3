import { describe, expect, it, vi } from "vitest";
import { workInJobs } from "../../../src/api/own-thread.js";
import { toFixed } from "../../../src/arithmetic/decimal.js";
import { piByMean } from "../../../src/arithmetic/elementary.js";
import * as Int from "../../../src/arithmetic/integer.js";
import { Arena, arena } from "../../../src/engine/arena.js";
import { load, store, storedProduct, windowProduct } from "../../../src/engine/stored.js";
import { runJob } from "../../../src/engine/threads/job.js";
import { helpTask, WORD } from "../../../src/engine/threads/product-parts.js";
import { RemoteWorker } from "../../../src/engine/threads/remote.js";
import { SharedArena } from "../../../src/engine/threads/shared-arena.js";
import { depthFor } from "../../../src/engine/transform-plan.js";
import { PI_WORKER_SOURCE } from "../../../src/generated/worker-source.js";
import { InputError, pi, PlatformError, sum } from "../../../src/index.js";
import { classifyTask } from "../../../src/pi-series/classify.js";
import { randomBits, repeatedDigit } from "../../support/values.js";

const started = vi.hoisted(() => []);
/** What the next workers run, in place of their own source. */
const faults = vi.hoisted(() => []);
vi.mock("#platform", async (original) => {
  const platform = await original();
  const startThread = (source, onDeath) => {
    started.push(platform.startThread(faults.shift() ?? source, onDeath));
    vi.spyOn(started.at(-1), "stop");
    return started.at(-1);
  };
  return { ...platform, startThread };
});

describe("a product in parts", () => {
  const long = randomBits(9_000_000, 1);
  const worst = (bits, width) => repeatedDigit(bits, width, false);
  const PAIRS = [
    [long, -randomBits(7_000_000, 2)],
    [long, long],
    [-(1n << 5_000_000n) + 1n, (1n << 4_100_000n) - 1n],
    // The longer is cut into pieces.
    [-randomBits(30_000_000, 3), randomBits(2_500_000, 4)],
    // These fail the bound with the widest digits.
    ...[14, 15, 16].map((width) => [worst(4_000_000, width), -worst(3_000_000, width)]),
  ].map((pair) => pair.map(Int.toLimbs));

  /** Each pair's product and a window of it, and the norms that they were checked by. */
  function productsIn(space) {
    const checked = vi.spyOn(space, "transformProduct");
    const products = PAIRS.flatMap(([a, b], index) => {
      space.resetForDepth(depthFor(32 * (a.length + b.length)));
      const first = store(space, a);
      const second = index === 1 ? first : store(space, b);
      const window = { from: 32 * b.length, to: 32 * a.length + 320 };
      return [storedProduct(space, first, second), windowProduct(space, first, second, window)].map((number) =>
        Buffer.from(load(space, number).buffer).toString("base64"),
      );
    });
    return { products, norms: checked.mock.results.map(({ value }) => value) };
  }

  const whole = productsIn(new Arena());

  function expectTheSame({ products, norms }) {
    expect(products.map((product, index) => product === whole.products[index])).not.toContain(false);
    expect(norms.length).toBe(whole.norms.length);
    norms.forEach((norm, index) => expect(norm / whole.norms[index]).toBeCloseTo(1, 9));
  }

  it("is the whole product when no one helps", () => expectTheSame(productsIn(new SharedArena())));

  it("is the whole product when workers help", async () => {
    const space = new SharedArena();
    const workers = [0, 1].map(() => new RemoteWorker(PI_WORKER_SOURCE, vi.fn(), vi.fn()));
    await Promise.all(workers.map((worker) => worker.ping()));
    const helping = [];
    let claims = 0;
    // The leader leaves every part to the workers.
    const invite = (request) => {
      const { load: read } = Atomics;
      vi.spyOn(Atomics, "load").mockImplementation((words, word) =>
        word === WORD.unclaimed ? (claims++, 0) : read(words, word),
      );
      helping.push(...workers.map((worker) => worker.run(helpTask, request)));
    };
    const result = space.withHelp(invite, () => productsIn(space));
    vi.mocked(Atomics.load).mockRestore();
    await Promise.all(helping);
    for (const { thread } of workers) thread.stop();
    expect(claims).toBeGreaterThan(50);
    expectTheSame(result);
  });
});

describe("a crew", () => {
  const LEVEL_105 = { level: 105, N: 13 };
  const known = toFixed(piByMean(10_100_000), 3_000_000);
  workInJobs();

  it.each([2, 5])("of %i gives the same answers, and leaves no worker and no shared memory", async (threads) => {
    started.length = 0;
    const seen = [];
    expect((await pi(3_000_000, { threads, onProgress: (progress) => seen.push(progress) })) === known).toBe(true);
    expect((await pi(25_000, { threads, series: LEVEL_105 })) === known.slice(0, 25_002)).toBe(true);
    expect(started.map(({ stop }) => stop.mock.calls.length)).toEqual(Array(2 * (threads - 1)).fill(1));
    expect(arena()).not.toBeInstanceOf(SharedArena);
    expect(seen.at(-1).fraction).toBe(1);
  });

  it("classifies and sums", async () => {
    const inputs = ["2", "3", "5", "6"].map((group) => ({ group, maxDegree: 1 }));
    const lists = await runJob({ threads: 2 }, 1e6, (job) =>
      Promise.all(inputs.map((input) => job.run(classifyTask, input))),
    );
    expect(lists).toEqual(inputs.map((input) => classifyTask.run(input)));
    expect((await sum(LEVEL_105, { digits: 25_000, threads: 2 })).agrees).toBe(true);
  });

  it("leaves a job that can be cancelled to a pool", async () => {
    started.length = 0;
    await pi(25_000, { threads: 2, series: LEVEL_105, signal: new AbortController().signal });
    expect(started.length).toBe(2);
  });

  it.each([1, 2])("does the work of %i of its 2 workers that cannot start", async (count) => {
    faults.push(...Array(count).fill('throw new Error("too many open files")'));
    expect((await pi(3_000_000, { threads: 3 })) === known).toBe(true);
    expect(faults).toEqual([]);
  });

  it("rejects when a worker dies or a task fails, and the next job works", async () => {
    started.length = 0;
    // Once it has answered, so that it is not taken for one that could not start.
    const onProgress = ({ fraction }) =>
      !fraction && started[0].endpoint.addEventListener("message", () => started[0].stop());
    await expect(pi(200_000, { series: LEVEL_105, threads: 2, onProgress })).rejects.toThrow(PlatformError);
    await expect(
      runJob({ threads: 2 }, 1e6, (job) => job.run(classifyTask, { group: "37", maxDegree: 2 })),
    ).rejects.toThrow(InputError);
    expect((await pi(25_000, { series: LEVEL_105, threads: 2 })) === known.slice(0, 25_002)).toBe(true);
  });
});
