import { expect, inject } from "vitest";
import { LONG_DIGITS } from "./project/scenario.js";

/** Checks what project/scenario.js reported, where so many workers should have taken tasks. */
export function expectScenario(report, workers) {
  const pi = inject("pi");
  // A diff of the long digits would bury the rest.
  const long = report.long && { ...report.long, value: report.long.value === pi.slice(0, LONG_DIGITS + 2) };
  expect({ ...report, long }).toEqual({
    short: pi.slice(0, 52),
    cancel: { error: "AbortError", hadWorkers: workers > 0 },
    long: { value: true, workers },
    catalogue: { value: true, workers },
    badInput: "InputError",
  });
}
