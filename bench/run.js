// npm run bench -- [CASE ...] [--rounds N] [--long] [--json] [--level105-gp FILE]
// Runs ours and the peers in turn, each in its own process, and checks that their answers agree.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { cpus } from "node:os";
import { parseArgs } from "node:util";
import { allCases } from "./cases.js";
import { findPeers } from "./peers.js";

const { values: flags, positionals: wanted } = parseArgs({
  allowPositionals: true,
  options: {
    rounds: { type: "string", default: "3" },
    long: { type: "boolean" },
    json: { type: "boolean" },
    "level105-gp": { type: "string" },
  },
});

/** Peak memory comes from GNU time, where that is installed. */
const MEASURER = process.platform === "linux" && existsSync("/usr/bin/time") ? ["/usr/bin/time", "-f", "%M"] : [];

function runOnce(benchmark, { command, input }) {
  const [program, ...args] = [...MEASURER, ...command];
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(program, args, { input, encoding: "latin1", maxBuffer: 2 ** 30 });
  const elapsed = performance.now() - start;
  if (status !== 0 || stderr.includes("***")) throw new Error(`${command.join(" ")} failed:\n${stderr}`);
  const mebibytes = MEASURER.length ? Number(stderr.trim().split("\n").at(-1)) / 1024 : null;
  if (!benchmark.isSelfTimed) return { times: [elapsed], answer: stdout.trim(), mebibytes };
  const lines = stdout
    .trim()
    .split("\n")
    .map((line) => line.split(" "));
  return {
    times: lines.map(([time]) => Number(time)),
    firstCall: Number(lines.at(-1)[1]),
    answer: lines.map(([, , digest]) => digest).join(),
    mebibytes,
  };
}

const median = (list) => list.toSorted((a, b) => a - b)[(list.length - 1) >> 1];
const geometricMean = (list) => Math.exp(list.reduce((sum, value) => sum + Math.log(value), 0) / list.length);

function measure(benchmark, peers) {
  const present = benchmark.contenders.filter(({ peer }) => !peer || peers[peer]);
  const runs = new Map(present.map((contender) => [contender, []]));
  let expected;
  for (let round = 0; round < (benchmark.isLong ? 1 : Number(flags.rounds) * (benchmark.repeats ?? 1)); round++) {
    for (const contender of present) {
      const { answer, ...run } = runOnce(benchmark, contender);
      expected ??= answer;
      const agrees = expected && (benchmark.isPrefix ? answer.startsWith(expected) : answer === expected);
      if (!agrees && !benchmark.hasNoAnswer)
        throw new Error(`${benchmark.name}: the answer of ${contender.name} differs from ours`);
      runs.get(contender).push(run);
    }
  }
  const timesOf = (contender) =>
    runs.get(contender)[0].times.map((_, size) => median(runs.get(contender).map(({ times }) => times[size])));
  const firstCall = (contender) => median(runs.get(contender).map((run) => run.firstCall));
  const ours = timesOf(present[0]);
  return benchmark.contenders.map((contender) => {
    const { name, target = null } = contender;
    if (!runs.has(contender)) return { name, target, skipped: true };
    const ratios = timesOf(contender).map((time, size) => time / ours[size]);
    const ratio = geometricMean(ratios);
    return {
      name,
      milliseconds: geometricMean(timesOf(contender)),
      mebibytes: MEASURER.length ? Math.max(...runs.get(contender).map(({ mebibytes }) => mebibytes)) : null,
      ratio,
      // With one size, the first call is also the first use of the process's memory and code.
      firstCallRatio: benchmark.isSelfTimed && ours.length === 1 ? firstCall(contender) / firstCall(present[0]) : null,
      ratioRange: [Math.min(...ratios), Math.max(...ratios)],
      target,
      met: target === null ? null : ratio >= target,
    };
  });
}

function timeText(milliseconds) {
  const [unit, size] = [
    ["s", 1e3],
    ["ms", 1],
    ["µs", 1e-3],
    ["ns", 0],
  ].find(([, least]) => milliseconds >= least);
  return `${Number((milliseconds / (size || 1e-6)).toPrecision(3))} ${unit}`;
}

function tableRows(title, [ours, ...others]) {
  const cost = ({ milliseconds, mebibytes }) =>
    `${timeText(milliseconds)}, ${mebibytes === null ? "?" : Math.round(mebibytes)} MiB`;
  return others.map((other, index) => {
    const start = index ? ["", ""] : [title, cost(ours)];
    if (other.skipped) return [...start, other.name, "skipped: not installed", "", "", ""];
    const [low, high] = other.ratioRange.map((ratio) => ratio.toFixed(1));
    const ratio = `${other.ratio.toFixed(2)}${low === high ? "" : ` (${low}–${high})`}`;
    return [
      ...start,
      other.name,
      cost(other),
      ratio,
      other.firstCallRatio?.toFixed(2) ?? "",
      other.target === null ? "" : `${other.target}: ${other.met ? "met" : "missed"}`,
    ];
  });
}

const cases = allCases({ level105File: flags["level105-gp"] });
const unknown = wanted.filter((name) => !cases.some((benchmark) => benchmark.name.startsWith(name)));
if (unknown.length || !(Number(flags.rounds) >= 1)) {
  console.error(`Expected --rounds of 1 or more, and cases among: ${cases.map(({ name }) => name).join(", ")}`);
  process.exit(2);
}

const peers = findPeers();
const machine = `${cpus()[0].model}, ${cpus().length} cores`;
const results = [];
const print = (line) => flags.json || console.log(line);
print([machine, ...Object.entries(peers).map(([name, build]) => `${name}: ${build ?? "not installed"}`)].join("\n"));
print("\n| Work | Ours | Against | Theirs | Ratio | First call | Target |\n|---|---|---|---|---|---|---|");
for (const benchmark of cases) {
  if (wanted.length ? !wanted.some((name) => benchmark.name.startsWith(name)) : benchmark.isLong && !flags.long)
    continue;
  const contenders = measure(benchmark, peers);
  results.push({ name: benchmark.name, title: benchmark.title, contenders });
  for (const row of tableRows(benchmark.title, contenders)) print(`| ${row.join(" | ")} |`);
}
if (flags.json) console.log(JSON.stringify({ machine, peers, results }, (_, value) => value ?? null, 2));
