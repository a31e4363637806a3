import { evaluateAsync, productAsync } from "../api/async.js";
import { valueText } from "../api/evaluate.js";
import { coefficientsStream, type ExpandOptions, expandStream, qseriesStream } from "../api/expansions.js";
import { coefficientsOutput, qseriesOutput } from "../api/formats.js";
import { levelDetails, levels, levelsTable } from "../api/levels.js";
import { productText } from "../api/product.js";
import {
  ALL_GROUPS_FLAG,
  type CommandSpec,
  countOf,
  EQUATION_FLAGS,
  equationFrom,
  FORMAT_FLAGS,
  formatFrom,
} from "./command.js";

const TERMS_FLAG = { "--terms <n>": "how many coefficients (default: 20)" };

export const levelsCommand: CommandSpec = {
  usage: "levels [level...]",
  summary: "List the 65 levels or all 123 genus-zero groups, or show the formulas of some",
  details:
    "r is a root of G nearest to zero: a series converges absolutely when |X| < |r|. A group, such as 6+6 or 5-, may stand for a level in every command.",
  flags: ALL_GROUPS_FLAG,
  examples: ["sato levels", "sato levels 7 105", "sato levels 6+6 5-", "sato levels --all-groups"],
  run({ args, switches }) {
    const data = levels(args.length ? args : undefined, { allGroups: switches.allGroups });
    return { data, text: () => (args.length ? data.map(levelDetails).join("\n\n") : levelsTable(data)) };
  },
};

export const expandCommand: CommandSpec = {
  usage: "expand [level]",
  summary: "Expand the Hauptmodul X and the weight 2 form Z in q",
  flags: {
    ...TERMS_FLAG,
    "--from <route>": '"formulas" (the default) or "GH", for G and H alone',
    ...EQUATION_FLAGS,
    ...FORMAT_FLAGS,
  },
  examples: ["sato expand 105 --terms 10", "sato expand --G '1-34*x+x^2' --H '10*x-x^2'"],
  run(invocation) {
    const { args, values } = invocation;
    const format = formatFrom(invocation);
    const data = expandStream(equationFrom(args[0], invocation), {
      terms: countOf("--terms", values.terms),
      from: values.from as ExpandOptions["from"],
      onProgress: invocation.job.onProgress,
    });
    return { data, text: () => qseriesOutput(data, ...format) };
  },
};

export const qseriesCommand: CommandSpec = {
  usage: "qseries <expression>",
  summary: "Expand a formula in q",
  details:
    "It may use eta, q-Pochhammer symbols, theta and Eisenstein series, X(level), Z(level), infinite sums and\nproducts, and O(q^n). In eta(m), m stands for mτ.",
  flags: { ...TERMS_FLAG, ...FORMAT_FLAGS },
  examples: ["sato qseries 'eta(1)^24' --terms 10", "sato qseries '1/X(105)' --format latex"],
  run(invocation) {
    const format = formatFrom(invocation);
    const data = qseriesStream(invocation.args[0], {
      terms: countOf("--terms", invocation.values.terms),
      onProgress: invocation.job.onProgress,
    });
    return { data, text: () => qseriesOutput(data, ...format), note: data.readings?.join("\n") };
  },
};

export const productCommand: CommandSpec = {
  usage: "product <series>",
  summary: "Write a q-series as Π (1 − qⁿ)^a(n), and recognise an eta quotient or a period",
  details: "The series is a formula, or a list of its coefficients from q⁰ on.",
  flags: { "--terms <n>": "coefficients to use (default: all of a list; of a formula, 500 or more)" },
  examples: [
    "sato product 'sum(n=0,oo,q^(n^2)/qPochhammer(q,q,n))'",
    "sato product '1, 1, 2, 3, 5, 7, 11, 15, 22, 30, 42, 56'",
  ],
  async run({ args, values, job }) {
    const data = await productAsync(args[0], { terms: countOf("--terms", values.terms), ...job });
    return { data, text: () => productText(data), note: data.readings.join("\n") };
  },
};

export const coefficientsCommand: CommandSpec = {
  usage: "coefficients [level]",
  summary: "List T(n), where Z = Σ T(n)Xⁿ",
  details: "Each line is n and T(n). Where the terms are whole, that is an OEIS b-file.",
  flags: { ...TERMS_FLAG, ...EQUATION_FLAGS, ...FORMAT_FLAGS },
  examples: ["sato coefficients 7 --terms 10", "sato coefficients --G '1-34*x+x^2' --H '10*x-x^2'"],
  run(invocation) {
    const format = formatFrom(invocation);
    const data = coefficientsStream(equationFrom(invocation.args[0], invocation), {
      terms: countOf("--terms", invocation.values.terms),
      onProgress: invocation.job.onProgress,
    });
    return { data, text: () => coefficientsOutput(data, ...format) };
  },
};

export const evalCommand: CommandSpec = {
  usage: "eval <expression>",
  summary: "Evaluate a formula or an infinite sum, or a function at a point of the upper half-plane",
  details:
    "A formula in q or τ needs --tau. Digits are truncated; ≈ marks a value that cannot be told from the decimal shown.",
  flags: { "--tau <τ>": "the point", "--digits <d>": "significant digits of the modulus (default: 30)" },
  examples: [
    "sato eval 'eta(1)' --tau I --digits 40",
    "sato eval '1/X(1)' --tau '(1+sqrt(-163))/2'",
    "sato eval '5/2*sum(n=1,oo,(-1)^(n-1)/(n^3*binomial(2*n,n)))' --digits 60",
  ],
  async run({ args, values, job }) {
    const data = await evaluateAsync(args[0], { tau: values.tau, digits: countOf("--digits", values.digits) }, job);
    return { data, text: () => valueText(data), note: data.caveat };
  },
};
