// Builds the explorer into build/web: static files that work from any folder, with or without a server.
import { copyFileSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

const OUT = "build/web";
const common = { bundle: true, target: "es2022", format: "iife", minify: true, logLevel: "warning" };

/** Every browser that can run the engine reads WOFF2, so KaTeX's two older copies of each font are left out. */
const onlyWoff2 = {
  name: "only-woff2",
  setup(bundler) {
    bundler.onLoad({ filter: /katex\.css$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replace(/,\s*url\([^)]*\.(woff|ttf)\)\s*format\([^)]*\)/g, ""),
      loader: "css",
    }));
  },
};

const worker = await build({
  ...common,
  entryPoints: ["src/web/worker/service.ts"],
  globalName: "engine",
  write: false,
});
rmSync(OUT, { recursive: true, force: true });
// A classic script with the worker inside it, because file:// allows neither modules nor workers' files.
await build({
  ...common,
  entryPoints: ["src/web/main.ts"],
  outdir: OUT,
  define: { EXPLORER_WORKER_SOURCE: JSON.stringify(worker.outputFiles[0].text) },
  loader: { ".woff2": "file" },
  assetNames: "fonts/[name]",
  plugins: [onlyWoff2],
});
for (const file of ["index.html", "icon.svg"]) copyFileSync(`src/web/${file}`, `${OUT}/${file}`);

const read = (file) => readFileSync(file, "utf8");
const katex = `${"=".repeat(80)}\nKaTeX and its fonts, in the explorer\n\n${read("node_modules/katex/LICENSE")}`;
writeFileSync(`${OUT}/licences.txt`, [read("LICENSE"), read("dist/THIRD-PARTY-NOTICES.txt"), katex].join("\n"));
