// Starts the command from V8's code cache, if the build made one for this very runtime.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";

const filename = join(__dirname, "command.js");
const runtime = [process.release.name, process.versions.v8, process.platform, process.arch].join("-");
const cacheFile = join(__dirname, `command-${runtime}.cache`);
const canCache = !process.versions.bun && !process.versions.deno;

const cachedData = canCache && existsSync(cacheFile) ? readFileSync(cacheFile) : undefined;
const script = new Script(readFileSync(filename, "latin1"), { filename: "sato", cachedData });
// The build sets this for one run, so that the cache holds the functions that a run compiles.
if (process.env.SATO_WRITE_CODE_CACHE) process.on("exit", () => writeFileSync(cacheFile, script.createCachedData()));
// The argument parser loads child_process for a feature that this command does not use.
script.runInThisContext()((name: string) => (name === "node:child_process" ? {} : module.require(name)));
