// Finds the peers that are installed, and makes the command line that runs one of them on one work.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

const path = (name) => fileURLToPath(new URL(name, import.meta.url));
const output = (command, ...args) => spawnSync(command, args, { encoding: "utf8", input: "" }).stdout?.trim();

function debianVersion(name) {
  const version = output("dpkg-query", "-W", "-f=${Version}", name);
  return version ? `Debian ${name} ${version}` : "not a Debian package";
}

function flintBuild() {
  const compiled = spawnSync("cc", [
    "-O2",
    path("contenders/flint.c"),
    "-o",
    path("../build/flint-peer"),
    "-lflint",
    "-lgmp",
  ]);
  return compiled.status === 0 ? `${debianVersion("libflint-dev")}, on ${debianVersion("libgmp10")}` : undefined;
}

/** The exact build of each peer; undefined for one that is missing. */
export function findPeers() {
  const gmpWasm = path("../node_modules/gmp-wasm/package.json");
  const pari = output("gp", "--version-short");
  return {
    BigInt: `Node ${process.versions.node}, V8 ${process.versions.v8}`,
    "gmp-wasm": existsSync(gmpWasm) ? `gmp-wasm ${JSON.parse(readFileSync(gmpWasm, "utf8")).version}` : undefined,
    "PARI/GP": pari ? `${pari}, ${debianVersion("pari-gp")}, on ${debianVersion("libgmp10")}` : undefined,
    FLINT: flintBuild(),
  };
}

export const node = (script, ...args) => ({ command: [process.execPath, path(script), ...args.map(String)] });
export const sato = (...args) => node("../dist/sato.cjs", ...args);
export const flint = (...args) => ({ command: [path("../build/flint-peer"), ...args] });

/** `extraFile` is read after pari.gp. */
export function gp(calls, extraFile, stackSize = "400M") {
  const files = [path("contenders/pari.gp"), ...(extraFile ? [extraFile] : [])];
  // Growing the stack costs PARI time, and so does touching a needlessly large one.
  const stack = ["-s", stackSize, "-D", "parisizemax=12G", "-D", "debugmem=0"];
  return { command: ["gp", "-q", "-f", ...stack, "-D", "nbthreads=1", ...files], input: `${calls.join(";\n")};\n` };
}
