// Series and catalogues for people to read.
import { parse } from "../expression/parse.js";
import { quadraticOf } from "../expression/values.js";
import { KNOWN_FORMULAS } from "../levels/known-formulas.js";
import { getLevel } from "../levels/level.js";
import { Polynomial } from "../numbers/polynomial.js";
import type { ConjugateSeries, Series, SeriesIdentity } from "../pi-series/describe.js";
import type { Equation } from "../recurrence/equation.js";
import { compactNumber, compactPolynomial } from "./compact.js";
import { textTable } from "./text-table.js";
import { toUnicode } from "./unicode.js";

/** The shortest form of an exact number of degree 1 or 2, still in PARI/GP's notation. */
export function compactText(exact: string): string {
  return compactNumber(quadraticOf(parse(exact))!);
}

function pretty(exact: string): string {
  return toUnicode(compactText(exact));
}

function approximately(decimal: string, digits = 20): string {
  const cut = (part: string): string => part.slice(0, part.search(/[1-9]/) + digits + 1) + "…";
  return decimal
    .replace(/\d+\.\d+/g, cut)
    .replace("*I", "i")
    .replace(/(?<!e)-/g, "−");
}

/** The right-hand side of (n+1)^3*T(n+1) = ⋯, term by term, in PARI/GP's notation. */
export function recurrenceTerms(equation: Equation): string[] {
  return equation.termPolynomials().flatMap((polynomial, shift) => {
    const factor = compactPolynomial(polynomial.compose(Polynomial.of([1, 1])), "n");
    return polynomial.isZero ? [] : [`${factor}*T(n${shift ? `-${shift}` : ""})`];
  });
}

function recurrenceText(equation: Equation): string {
  const terms = recurrenceTerms(equation).map((term, index) =>
    toUnicode(term).replace(/^−?/, (minus) => (index ? `${minus || "+"} ` : minus)),
  );
  return `(n + 1)³T(n + 1) = ${terms.join(terms.length > 2 ? `\n${" ".repeat(32)}` : " ")}`;
}

export function pointText({ sign, N, tau }: Pick<SeriesIdentity, "sign" | "N" | "tau">): string {
  return sign === null ? `τ = ${pretty(tau)}` : `${sign > 0 ? "positive" : "negative"}, N = ${N}`;
}

export function convergenceText({ convergence, digitsPerTerm }: SeriesIdentity): string {
  return {
    absolute: `converges absolutely, ${digitsPerTerm} digits a term`,
    conditional: "converges conditionally, as |X| = |r| exactly (a Bauer series)",
    divergent: "diverges, as |X| > |r|; the identity holds on the q-side, as X·dZ/dX + λZ",
    undefined: "undefined, as G(X) = 0",
  }[convergence];
}

/** Brackets around all but a plain number. */
function grouped(text: string): string {
  return /^[\d√]+$/.test(text) ? text : `(${text})`;
}

function linearText(slope: string, constant: string): string {
  const negated = constant.startsWith("−") && !/^[^(]* [+−] /.test(constant);
  const isSum = constant.startsWith("−") && !negated;
  if (constant === "0") return `${slope}n`;
  return `(${slope}n ${negated ? `− ${constant.slice(1)}` : `+ ${isSum ? `(${constant})` : constant}`})`;
}

/** The identity, for a series of degree 1 or 2 that has a λ. */
export function identityText({ x, lambda, value }: SeriesIdentity): string {
  return `Σ T(n) ${linearText("", pretty(lambda!))} ${grouped(pretty(x))}ⁿ = ${toUnicode(value!)}`;
}

function integerFormText({ x, integerForm }: Series): string {
  const { A, B, C } = integerForm!;
  const [, top, bottom] = /^(.*?)(?:\/(\d+))?$/.exec(C)!;
  const value = toUnicode(bottom ? `${top}/(${bottom}*Pi)` : `${top}/Pi`);
  return `Σ T(n) ${linearText(A === "1" ? "" : A, toUnicode(B))} ${grouped(pretty(x))}ⁿ = ${value}`;
}

function conjugateLines(conjugate: ConjugateSeries): string[][] {
  const where = {
    "other-sign": `the series of the other sign with N = ${conjugate.N}`,
    "other-N": `the series of the same sign with N = ${conjugate.N}`,
    "outside-real-range": `outside the range of X for real q, at ${pointText(conjugate)}`,
    complex: `at ${pointText(conjugate)}`,
  }[conjugate.kind];
  const identity = conjugate.lambda === null ? `X = ${pretty(conjugate.x)}` : identityText(conjugate);
  return [
    ["Conjugate", where],
    ["", identity],
    ["", convergenceText(conjugate)],
  ];
}

/** Everything about one series, ready to quote. */
export function seriesText(series: Series): string {
  const { level, degree, lambda, conjugateSeries, realConjugates } = series;
  const { equation, row } = getLevel(level);
  const known = KNOWN_FORMULAS[level];
  const isQuadratic = degree <= 2;
  const identities =
    lambda === null
      ? []
      : isQuadratic
        ? [identityText(series), integerFormText(series)]
        : ["Σ T(n) (n + λ) Xⁿ = 1/(2π·Im τ·√G(X))"];
  const polynomial = toUnicode(Polynomial.of(series.minimalPolynomial.map(BigInt)).toString("t"));
  const facts = [
    ["X", `${isQuadratic ? `${pretty(series.x)} = ` : ""}${approximately(series.xDecimal)}`],
    ...(degree > 1 ? [["1/X", `a root of ${polynomial}`]] : []),
    ...(lambda === null
      ? []
      : [
          [
            "λ",
            `${isQuadratic ? pretty(lambda) : toUnicode(series.lambdaInX!.replace(/x/g, "X"))} = ${approximately(series.lambdaDecimal!)}`,
          ],
          ["Sum", approximately(series.valueDecimal!)],
        ]),
    ["Convergence", convergenceText(series)],
    ["G", toUnicode(row.G)],
    ["Recurrence", `${recurrenceText(equation)},  T(0) = 1`],
    ...(known
      ? [["T(n)", `${toUnicode(known.formula).replace(/sum\((\w) ?=0,(\w),/g, "Σ[$1=0..$2](")}  (OEIS ${known.oeis})`]]
      : []),
    ...(conjugateSeries ? conjugateLines(conjugateSeries) : []),
    ...(degree > 2
      ? [
          [
            "Conjugates",
            `${realConjugates.length} of the other ${degree - 1} have real q${realConjugates.length ? ": " : ""}${realConjugates.map((point) => pointText({ ...point, tau: "" })).join("; ")}`,
          ],
        ]
      : []),
    ["Status", series.status],
  ];
  const point = series.sign === null ? pointText(series) : `${pointText(series)}: τ = ${pretty(series.tau)}`;
  return [
    `Level ${level}, ${point}, discriminant −${-series.discriminant}, degree ${degree}`,
    ...(identities.length ? [[...new Set(identities)].map((line) => `  ${line}`).join("\n")] : []),
    facts.map(([name, text]) => `${name.padEnd(13)}${text}`).join("\n"),
  ].join("\n\n");
}

/** The paper's marks: d for divergent; and c for conditionally convergent, u for undefined. */
export function convergenceMark({ convergence }: SeriesIdentity): string {
  return convergence === "absolute" ? "" : ` ${convergence[0]}`;
}

/** The paper's column N̄. */
export function conjugateCell({ sign, degree, conjugateSeries: other }: Series): string {
  if (!other) return degree > 2 ? `degree ${degree}` : "";
  if (other.N === null) return convergenceMark(other).trim();
  return `${other.sign === sign ? "" : other.sign! > 0 ? "pos. " : "neg. "}${other.N}${convergenceMark(other)}`;
}

function catalogueRow(series: Series): string[] {
  const exact = (text: string | null, decimal: string | null): string =>
    text === null ? "—" : series.degree <= 2 ? pretty(text) : approximately(decimal!, 15);
  return [
    `${series.N}${convergenceMark(series)}`,
    exact(series.x, series.xDecimal),
    exact(series.lambda, series.lambdaDecimal),
    conjugateCell(series),
    `−${-series.discriminant}`,
    series.digitsPerTerm?.toFixed(4).slice(0, -2) ?? "",
  ];
}

const CATALOGUE_HEAD = ["N", "X", "λ", "conjugate N", "disc.", "digits/term"];
const CATALOGUE_KEY =
  "d: divergent; c: conditionally convergent; u: undefined. A mark alone: the conjugate X has no real q.";

/** Tables like the paper's, one for each level and sign; or one table, if the series are in another order. */
export function catalogueText(all: readonly Series[]): string {
  if (!all.length) return "No series.";
  const title = ({ level, sign }: Series): string => `Level ${level}, ${sign! > 0 ? "positive" : "negative"}`;
  const runs: Series[][] = [];
  for (const series of all) {
    if (runs.length && title(runs.at(-1)![0]) === title(series)) runs.at(-1)!.push(series);
    else runs.push([series]);
  }
  const tables =
    runs.length > new Set(all.map(title)).size
      ? [
          textTable([
            ["level", "sign", ...CATALOGUE_HEAD],
            ...all.map((s) => [`${s.level}`, s.sign! > 0 ? "+" : "−", ...catalogueRow(s)]),
          ]),
        ]
      : runs.map((run) => `${title(run[0])}\n${textTable([CATALOGUE_HEAD, ...run.map(catalogueRow)], "  ")}`);
  const count = (test: (series: Series) => boolean): number => all.filter(test).length;
  const summary = `${all.length} series: ${count((s) => s.degree === 1)} rational, ${count((s) => s.convergence === "absolute")} absolutely convergent, ${count((s) => s.status === "proved")} proved.`;
  return [...tables, `${summary}\n${CATALOGUE_KEY}`].join("\n\n");
}
