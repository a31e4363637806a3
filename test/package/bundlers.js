// Each bundler with its defaults, given only an entry and a folder to write to.
import { createRequire } from "node:module";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { build } from "esbuild";
import { inject } from "vitest";
import { run } from "./run.js";

const { tools, tarball } = inject("folders");
export const VITE = join(tools, "node_modules/vite/bin/vite.js");

/** Writes a page that loads a script, and returns its path in the project. */
export function writePage(path, script) {
  writeFileSync(
    join(tarball, path),
    `<!doctype html><meta charset="utf-8"><script type="module" src="${script}"></script>`,
  );
  return path;
}

/** Each bundles `entry` into the project's folder `out`, and returns the path of the page. */
export const BUNDLERS = {
  async esbuild(entry, out) {
    const options = { bundle: true, minify: true, format: "esm", outfile: `${out}/main.js` };
    await build({ absWorkingDir: tarball, entryPoints: [entry], ...options });
    return writePage(`${out}/index.html`, "./main.js");
  },
  async webpack(entry, out) {
    const webpack = promisify(createRequire(join(tools, "package.json"))("webpack"));
    const output = { path: join(tarball, out), publicPath: `/${out}/` };
    const stats = await webpack({ mode: "production", context: tarball, entry: `./${entry}`, output });
    if (stats.hasErrors()) throw new Error(stats.toString());
    return writePage(`${out}/index.html`, "./main.js");
  },
  async Vite(entry, out) {
    const root = `${out}-source`;
    mkdirSync(join(tarball, root));
    writePage(`${root}/index.html`, `../${entry}`);
    await run(tarball, process.execPath, VITE, "build", root, "--outDir", `../${out}`, "--base", "./");
    return `${out}/index.html`;
  },
};
