import { afterEach, expect, it, vi } from "vitest";
import { settle } from "../../src/cli/settle.js";

afterEach(() => vi.restoreAllMocks());

/** The pauses that it makes in a process that is busy for so many. */
async function pausesWhenBusyFor(busy) {
  let pauses = 0;
  vi.spyOn(process, "cpuUsage").mockImplementation((before) => ({
    user: before && ++pauses <= busy ? 4000 : 0,
    system: 0,
  }));
  await settle();
  return pauses;
}

it("ends at the first idle pause, and gives up on a process that never rests", async () => {
  expect([await pausesWhenBusyFor(0), await pausesWhenBusyFor(3), await pausesWhenBusyFor(1e9)]).toEqual([1, 4, 50]);
});
