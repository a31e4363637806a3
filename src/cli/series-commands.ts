import { seriesAsync } from "../api/async.js";
import { formatCatalogue, formatSeries } from "../api/formats.js";
import { piPieces } from "../api/pi.js";
import { classify, incompleteLevels } from "../api/series.js";
import { sum, sumText } from "../api/sum.js";
import { InputError } from "../api/errors.js";
import {
  ALL_GROUPS_FLAG,
  type CommandSpec,
  countOf,
  FORMAT_FLAGS,
  formatFrom,
  POINT_FLAGS,
  pointFrom,
  THREADS_FLAG,
} from "./command.js";

export const seriesCommand: CommandSpec = {
  usage: "series <level> [N]",
  summary: "Derive the series for 1/π at a point, with X and λ exact",
  details:
    "N is a positive rational, and X may have any degree. A famous series goes by its name: bauer, ramanujan,\n" +
    "ramanujan-28 to ramanujan-44, chudnovsky, borwein, sato, sato-apery or chan-chan-liu.",
  flags: { ...POINT_FLAGS, ...FORMAT_FLAGS },
  examples: [
    "sato series chudnovsky",
    "sato series 105 13",
    "sato series 1 61/7 --negative",
    "sato series 6+6 5",
    "sato series 3 --tau '(1+sqrt(-8))/3'",
    "sato series 105 13 --format gp | gp -q",
  ],
  async run(invocation) {
    const format = formatFrom(invocation);
    const data = await seriesAsync(pointFrom(invocation.args[0], invocation.args[1], invocation), invocation.job);
    return { data, text: () => formatSeries(data, ...format) };
  },
};

export const classifyCommand: CommandSpec = {
  usage: "classify [level...]",
  summary: "Find every rational and quadratic series, at some levels or groups, or all 65 levels",
  flags: {
    ...ALL_GROUPS_FLAG,
    "--all-points": "also the points where q is not real",
    "--rational": "only series with a rational X",
    "--convergent": "only series that converge",
    "--fastest-first": "sort by digits a term",
    "--max-degree <d>": "the largest degree of X (default: 2)",
    ...FORMAT_FLAGS,
    ...THREADS_FLAG,
  },
  examples: [
    "sato classify 5",
    "sato classify 6+6 5- --all-points",
    "sato classify 1 2 3 4 --rational --convergent --fastest-first",
    "sato classify 27 --max-degree 3",
    "sato classify --format latex --standalone --output tables.tex",
  ],
  async run(invocation) {
    const { args, values, switches, job } = invocation;
    const { allGroups, allPoints, rational, convergent, fastestFirst } = switches;
    const format = formatFrom(invocation);
    const levels = args.length ? args : undefined;
    const options = {
      levels,
      allGroups,
      allPoints,
      maxDegree: countOf("--max-degree", values.maxDegree),
      rational,
      convergent,
      fastestFirst,
      ...job,
    };
    const open = incompleteLevels(options);
    const data = await classify(options);
    const where = `level${open.length > 1 ? "s" : ""} ${open.join(", ")}`;
    const note = open.length
      ? `The list is not known to be complete at ${where}: that needs class numbers above 16.`
      : undefined;
    return { data, text: () => formatCatalogue(data, ...format), note };
  },
};

export const sumCommand: CommandSpec = {
  usage: "sum <level> [N]",
  summary: "Sum a series with a proved error bound, beside its right-hand side",
  details: "A series that diverges or converges only conditionally is evaluated on the q-side.",
  flags: { "--digits <d>": "significant digits (default: 50)", ...POINT_FLAGS, ...THREADS_FLAG },
  examples: ["sato sum 105 13 --digits 60", "sato sum 4 2 --negative"],
  async run(invocation) {
    const { args, values, job } = invocation;
    const data = await sum(pointFrom(args[0], args[1], invocation), {
      digits: countOf("--digits", values.digits),
      ...job,
    });
    return { data, text: () => sumText(data), status: data.agrees ? 0 : 1 };
  },
};

export const piCommand: CommandSpec = {
  usage: "pi [digits]",
  summary: "Print true decimals of π, from any convergent series",
  flags: {
    "--digits <d>": "decimals, truncated (default: 100)",
    "--level <level>": "the level or group of the series, or its name (default: chudnovsky)",
    "--N <N>": "its N",
    ...POINT_FLAGS,
    ...THREADS_FLAG,
  },
  examples: ["sato pi 1000", "sato pi --digits 10000 --level 105 --N 13 --output pi.txt"],
  async run(invocation) {
    const { args, values, switches, job } = invocation;
    if (args.length && values.digits !== undefined) throw new InputError("give the number of digits once");
    if (values.level === undefined && (values.N ?? values.tau ?? switches.negative) !== undefined) {
      throw new InputError("give the series' level with --level");
    }
    const digits = countOf("--digits", values.digits) ?? countOf("the number of digits", args.at(0)) ?? 100;
    const point = values.level === undefined ? undefined : pointFrom(values.level, values.N, invocation);
    const pieces = await piPieces(digits, { series: point, ...job });
    return { data: { digits, pi: switches.json ? pieces.join("") : undefined }, text: () => pieces };
  },
};
