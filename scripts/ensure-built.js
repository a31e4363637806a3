// Installs and builds whatever is missing or stale, so that `npm start` and `npm test` work in a fresh clone.
import { execSync } from "node:child_process";
import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

function newest(path) {
  if (path === join("src", "generated")) return 0;
  const status = statSync(path);
  return status.isDirectory()
    ? Math.max(0, ...readdirSync(path).map((name) => newest(join(path, name))))
    : status.mtimeMs;
}

// Their output goes to standard error, which leaves standard output to the job itself.
const run = (command) => execSync(command, { stdio: ["ignore", 2, 2] });

if (!existsSync("node_modules/.package-lock.json")) run("npm ci --include=dev");
const built = ["build/finished", "dist/sato.cjs", "src/generated"].every(existsSync)
  ? statSync("build/finished").mtimeMs
  : 0;
if (built < Math.max(...["assembly", "src", "scripts", "package.json", "asconfig.json"].map(newest)))
  run("npm run build");
