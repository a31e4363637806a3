// The tests of the kernel again, on its build with fused multiply-adds. Node 20 has those only behind a flag.
import { setFlagsFromString } from "node:v8";
import { expect, it, vi } from "vitest";
import { instantiateKernel } from "../../src/engine/kernel.js";
import { KERNEL_HEX } from "../../src/generated/kernel-bytes.js";
import "./convolve-rows.test.js";
import "./products.test.js";
import "./recurrence.test.js";

if (process.versions.v8.startsWith("11.")) setFlagsFromString("--experimental-wasm-relaxed-simd");
const compiled: Uint8Array[] = [];
const { Module } = WebAssembly;
vi.spyOn(WebAssembly, "Module").mockImplementation(function (bytes) {
  compiled.push(bytes);
  return new Module(bytes);
});
instantiateKernel();
vi.restoreAllMocks();

it("ran on the fused build", () => {
  expect(compiled.map((bytes) => Buffer.from(bytes).toString("hex") === KERNEL_HEX)).toEqual([false]);
});
