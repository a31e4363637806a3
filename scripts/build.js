// Builds dist/: the kernel, the workers' source, the library for Node and for browsers, its types, and the command.
import { execFileSync } from "node:child_process";
import { chmodSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { build } from "esbuild";
import { buildKernel } from "./build-kernel.js";
import { buildNotices } from "./build-notices.js";

const { version, bin } = JSON.parse(readFileSync("package.json", "utf8"));
const common = { bundle: true, target: "es2022", logLevel: "warning" };

async function workerSource(entry) {
  const { outputFiles } = await build({
    ...common,
    entryPoints: [entry],
    format: "iife",
    globalName: "engine",
    minify: true,
    write: false,
  });
  return JSON.stringify(outputFiles[0].text);
}

async function buildWorkerSource() {
  const [whole, piOnly] = await Promise.all(["src/worker.ts", "src/pi-worker.ts"].map(workerSource));
  writeFileSync(
    "src/generated/worker-source.ts",
    `export const WORKER_SOURCE: string = ${whole};\nexport const PI_WORKER_SOURCE: string = ${piOnly};\n`,
  );
}

function buildLibrary(platform) {
  return build({
    ...common,
    entryPoints: ["src/index.ts"],
    format: "esm",
    platform,
    outfile: `dist/${platform}/index.js`,
  });
}

/** CommonJS, because Node starts it several milliseconds sooner than a module. */
async function buildCommand() {
  await build({
    ...common,
    entryPoints: ["src/cli/main.ts"],
    format: "cjs",
    platform: "node",
    minify: true,
    banner: { js: "#!/usr/bin/env node" },
    define: { PACKAGE_VERSION: JSON.stringify(version) },
    outfile: bin.sato,
  });
  chmodSync(bin.sato, 0o755);
}

function buildBenchmarkInternals() {
  return build({ ...common, entryPoints: ["bench/internals.ts"], format: "esm", outfile: "build/internals.js" });
}

function buildTypes() {
  const compiler = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  rmSync("dist/types", { recursive: true, force: true });
  execFileSync(process.execPath, [compiler, "--project", "tsconfig.types.json"], { stdio: ["ignore", 2, 2] });
}

await buildKernel();
await buildWorkerSource();
await Promise.all([buildLibrary("node"), buildLibrary("browser"), buildCommand(), buildBenchmarkInternals()]);
buildNotices();
if (!process.argv.includes("--no-types")) buildTypes();
writeFileSync("build/finished", "");
