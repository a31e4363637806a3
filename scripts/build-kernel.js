import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";

/** Compiles assembly/ and embeds the module's bytes in a source file. */
export async function buildKernel() {
  const { error } = await asc.main(["--config", "asconfig.json"], { stdout: process.stderr, stderr: process.stderr });
  if (error) throw error;
  mkdirSync("src/generated", { recursive: true });
  const base64 = readFileSync("build/kernel.wasm").toString("base64");
  writeFileSync("src/generated/kernel-bytes.ts", `export const KERNEL_BASE64: string = "${base64}";\n`);
}
