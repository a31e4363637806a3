// Builds dist/: the kernel, the workers' source, the library for Node and for browsers, its types, and the command.
import { execFileSync } from "node:child_process";
import { chmodSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename } from "node:path";
import { build } from "esbuild";
import { buildKernel } from "./build-kernel.js";
import { buildNotices } from "./build-notices.js";
import { markPure } from "./mark-pure.js";

const { version, bin } = JSON.parse(readFileSync("package.json", "utf8"));
const common = { bundle: true, target: "es2022", logLevel: "warning" };

const NO_TREES = "export const PACKED_TREES = {};";
const withoutTrees = {
  name: "without-trees",
  setup: (bundler) => bundler.onLoad({ filter: /generated.table-trees/ }, () => ({ contents: NO_TREES })),
};

/** A worker starts no workers, so it needs no copy of their source. It takes the kernel from whoever starts it. */
const IN_WORKERS = {
  "table-trees": NO_TREES,
  "worker-source": 'export const WORKER_SOURCE = "", PI_WORKER_SOURCE = "";',
  "kernel-bytes": "export const KERNEL_HEX = GIVEN_KERNEL, FUSED_PATCH = GIVEN_PATCH;",
};
const withoutGenerated = {
  name: "without-generated",
  setup(bundler) {
    bundler.onResolve({ filter: /\/generated\// }, ({ path }) => ({ path: basename(path, ".js"), namespace: "stub" }));
    bundler.onLoad({ filter: /./, namespace: "stub" }, ({ path }) => ({ contents: IN_WORKERS[path] }));
  },
};

async function workerSource(entry) {
  const { outputFiles } = await build({
    ...common,
    entryPoints: [entry],
    format: "iife",
    globalName: "engine",
    plugins: [withoutGenerated],
    minify: true,
    write: false,
  });
  return outputFiles[0].text;
}

/** Parses what deriving a series needs of the paper's 65 rows. */
async function buildTableTrees() {
  const contents = `
    export { parseBare } from "./expression/parser/parse.js";
    export { LEVEL_ROWS } from "./levels/table.js";
    export { pack } from "./levels/table-formula.js";`;
  await build({
    ...common,
    stdin: { contents, resolveDir: "src" },
    format: "esm",
    plugins: [withoutGenerated],
    define: { GIVEN_KERNEL: '""', GIVEN_PATCH: "[]" },
    outfile: "build/tables.js",
  });
  const { LEVEL_ROWS, pack, parseBare } = await import("../build/tables.js");
  const texts = LEVEL_ROWS.flatMap(({ X, where = {}, quotient = "X", G, H }) => [
    ...X.split("="),
    ...Object.values(where),
    quotient,
    G,
    H,
  ]);
  const trees = JSON.stringify(
    Object.fromEntries(texts.map((text) => [text, JSON.stringify(pack(parseBare(text).tree))])),
  );
  writeFileSync("src/generated/table-trees.ts", `export const PACKED_TREES: Record<string, string> = ${trees};\n`);
}

const WORKERS = ["worker", "pi-worker"];

/** The module that gives workers their source, from an expression for the text of each. */
function workerModule([whole, piOnly]) {
  const lines = [
    'import { FUSED_PATCH, KERNEL_HEX } from "./kernel-bytes.js";',
    "const withKernel = (source: string): string =>",
    '  `const GIVEN_KERNEL = "${KERNEL_HEX}", GIVEN_PATCH = ${JSON.stringify(FUSED_PATCH)};` + source;',
    `export const WORKER_SOURCE: string = /* @__PURE__ */ withKernel(${whole});`,
    `export const PI_WORKER_SOURCE: string = /* @__PURE__ */ withKernel(${piOnly});`,
  ];
  return `${lines.join("\n")}\n`;
}

async function buildWorkerSource() {
  const sources = await Promise.all(WORKERS.map((name) => workerSource(`src/${name}.ts`)));
  writeFileSync("src/generated/worker-source.ts", workerModule(sources.map((source) => JSON.stringify(source))));
  WORKERS.forEach((name, index) => writeFileSync(`dist/command-${name}.js`, `${sources[index]};engine`));
}

/** The command's workers read their own source, which would otherwise be half of what each run loads. */
const withWorkerFiles = {
  name: "with-worker-files",
  setup(bundler) {
    const path = (name) => `JSON.stringify(FOLDER + "/command-${name}.js")`;
    const reading = (name) => `'var engine = eval(require("node:fs").readFileSync(' + ${path(name)} + ', "utf8"))'`;
    const contents = workerModule(WORKERS.map(reading));
    bundler.onLoad({ filter: /generated.worker-source/ }, () => ({ contents, loader: "ts" }));
  },
};

/** One file holds the whole library. The arithmetic entry picks from it, so that both have the same classes. */
async function buildLibrary(platform) {
  await build({
    ...common,
    entryPoints: ["src/index.ts"],
    format: "esm",
    platform,
    plugins: platform === "browser" ? [withoutTrees] : [],
    outfile: `dist/${platform}/index.js`,
  });
  if (platform === "browser") markPure("dist/browser/index.js");
  const { metafile } = await build({ entryPoints: ["src/arithmetic.ts"], format: "esm", write: false, metafile: true });
  const [{ exports }] = Object.values(metafile.outputs);
  writeFileSync(`dist/${platform}/arithmetic.js`, `export { ${exports.join(", ")} } from "./index.js";\n`);
}

/** A CommonJS launcher, which Node starts sooner than a module, and the command as a function that it compiles. */
async function buildCommand() {
  const options = { ...common, format: "cjs", platform: "node", minify: true };
  for (const name of readdirSync("dist")) if (name.endsWith(".cache")) rmSync(`dist/${name}`);
  await build({
    ...options,
    entryPoints: ["src/cli/launcher.ts"],
    banner: { js: "#!/usr/bin/env node" },
    outfile: bin.sato,
  });
  const { outputFiles } = await build({
    ...options,
    entryPoints: ["src/cli/main.ts"],
    banner: { js: '(function (require, FOLDER) { "use strict";' },
    plugins: [withWorkerFiles],
    footer: { js: "})" },
    define: { PACKAGE_VERSION: JSON.stringify(version) },
    write: false,
  });
  // Pure ASCII loads as one byte a character. esbuild leaves other characters only in patterns and templates.
  const escape = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  writeFileSync("dist/command.js", outputFiles[0].text.replace(/[\x80-\uffff]/g, escape));
  chmodSync(bin.sato, 0o755);
  execFileSync(process.execPath, [bin.sato, "pi"], { env: { ...process.env, SATO_WRITE_CODE_CACHE: "1" } });
}

function buildTypes() {
  const compiler = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  rmSync("dist/types", { recursive: true, force: true });
  execFileSync(process.execPath, [compiler, "--project", "tsconfig.types.json"], { stdio: ["ignore", 2, 2] });
}

mkdirSync("dist", { recursive: true });
await buildKernel();
await Promise.all([buildTableTrees(), buildWorkerSource()]);
await Promise.all([buildLibrary("node"), buildLibrary("browser"), buildCommand()]);
buildNotices();
if (!process.argv.includes("--no-types")) buildTypes();
writeFileSync("build/finished", "");
