// A series, for people to read.
import type { Equation } from "../../equation/equation.js";
import { entriesOf } from "../../arithmetic/decimal-list.js";
import { termTexts } from "../../equation/term-texts.js";
import { knownFormula } from "../../levels/known-formulas.js";
import { type GenusZeroGroup, groupOfResult } from "../../levels/groups.js";
import type { ConjugateSeries, Series } from "../../pi-series/describe.js";
import type { SeriesIdentity } from "../../pi-series/identity.js";
import { sumOf } from "../../tree/build.js";
import { exactText } from "../../tree/plain.js";
import { PRODUCT, renderLaterTerm } from "../../tree/printer.js";
import { isInRadicals, treeOf } from "../print/read-exact.js";
import {
  allIdentityTrees,
  compactField,
  type IdentityTrees,
  identityTrees,
  isDefined,
  lambdaTree,
  minimalPolynomialTree,
  plainField,
  recurrenceTrees,
} from "../print/series-formulas.js";
import { shortDecimal } from "../print/short-decimal.js";
import { openRangesText, superscript, toUnicode, treeText, UNICODE } from "../print/unicode.js";
import { groupHeading, oeisNote } from "./group-text.js";

const LABEL_COLUMNS = 13;
const LINE_COLUMNS = 100;
const SHOWN_TERMS = 6;

/** An exact number of degree 1 or 2, in its shortest form. */
export function pretty(exact: string): string {
  return treeText(compactField(exact));
}

/** A decimal, truncated, with dots unless `exact` shows that it ends there. */
export function approximately(decimal: string, digits = 20, exact?: string): string {
  const spelling = { dots: "…", timesTenTo: (exponent: string) => `·10${superscript(exponent)}` };
  return shortDecimal(decimal, digits, spelling, exact).replaceAll("-", "−");
}

/** Breaks a long sum before its signs. */
function wrapped(text: string): string {
  const lines: string[] = [];
  let line = "";
  for (const term of text.split(/(?= [+−=] )/)) {
    const isFull = line !== "" && LABEL_COLUMNS + line.length + term.length > LINE_COLUMNS;
    if (isFull) lines.push(line);
    line = isFull ? ` ${term}` : line + term;
  }
  return [...lines, line].join("\n");
}

/** The equation for T(n+1), in PARI/GP's notation. */
export function recurrenceFormula(equation: Equation): string {
  return `(n+1)^3*T(n+1)=${exactText(sumOf(recurrenceTrees(equation, 1)))}`;
}

function recurrenceText(equation: Equation): string {
  const left = "(n + 1)³T(n + 1) ";
  const trees = recurrenceTrees(equation, 1, true);
  const terms = trees.map((term, index) => (index ? renderLaterTerm(term, UNICODE) : treeText(term)));
  return `${left}= ${terms.join(terms.length > 2 ? `\n${" ".repeat(left.length + 2)}` : " ")}`;
}

/** The sign and N, or τ where q is not real. */
export function pointText({ sign, N, tau }: Pick<SeriesIdentity, "sign" | "N" | "tau">): string {
  return sign === null ? `τ = ${treeText(plainField(tau))}` : `${sign > 0 ? "positive" : "negative"}, N = ${N}`;
}

/** How the series converges, as a clause. */
export function convergenceText({ convergence, onCircle, digitsPerTerm }: SeriesIdentity): string {
  return {
    absolute: `converges absolutely, ${digitsPerTerm} digits a term`,
    conditional: "converges conditionally, as |X| = |r| exactly (a Bauer series)",
    divergent: `diverges, as ${onCircle ? "|X| = |r| and r is a double root of G" : "|X| > |r|"}; the identity holds on the q-side, as X·dZ/dX + λZ`,
    undefined: "undefined, as G(X) = 0",
  }[convergence];
}

function equationText({ factors, value }: IdentityTrees): string {
  return `Σ T(n) ${factors.map((factor) => treeText(factor, PRODUCT)).join(" ")} = ${treeText(value)}`;
}

/** The identity; above degree 2 in the letters X, λ and G. Where λ is undefined, X alone. */
export function identityText(series: SeriesIdentity): string {
  if (isDefined(series)) return equationText(identityTrees(series));
  return `X = ${isInRadicals(series.x) ? pretty(series.x) : approximately(series.xDecimal)}`;
}

/** The same with whole coefficients, where there is such a form. */
export function familiarText(series: Series): string {
  const [first] = allIdentityTrees(series);
  return first ? equationText(first) : identityText(series);
}

/** A heading, after the series' name if it has one. */
export function named({ name }: Pick<Series, "name">, heading: string): string {
  return name ? `${name}\n${heading}` : heading;
}

/** What T(n) is, to stand beside an identity: its formula, or else its first terms. */
export function termsText(group: GenusZeroGroup): string {
  const known = knownFormula(group);
  if (known) return `T(n) = ${openRangesText(treeOf(known.formula))}${oeisNote(known)}`;
  const terms = [...entriesOf(termTexts(group.equation, SHOWN_TERMS))];
  return `T(n) = ${terms.join(", ").replaceAll("-", "−")}, …`;
}

/** Where the conjugate series is found, with its point spelt by `point`. */
export function conjugatePlace(conjugate: ConjugateSeries, point: string): string {
  return {
    "other-sign": `the series of the other sign: ${point}`,
    "other-N": `the series of the same sign: ${point}`,
    "outside-real-range": `outside the range of X for real q, at ${point}`,
    complex: `at ${point}`,
  }[conjugate.kind];
}

function conjugateText(conjugate: ConjugateSeries): string {
  return [conjugatePlace(conjugate, pointText(conjugate)), identityText(conjugate), convergenceText(conjugate)].join(
    "\n",
  );
}

/** The conjugates of a series of degree above 2, with each point spelt by `point`. */
export function realConjugatesText({ degree, realConjugates }: Series, point = pointText): string {
  const count = realConjugates.length;
  const list = realConjugates.map((label) => point({ ...label, tau: "" })).join("; ");
  return `${count || "none"} of the other ${degree - 1} ${count > 1 ? "have" : "has"} real q${count ? `: ${list}` : ""}`;
}

/** A number as a formula, then as a decimal unless the formula is a whole number. */
function withDecimal(formula: string, decimal: string, exact?: string): string {
  return /^−?\d+$/.test(formula) ? formula : `${formula} = ${approximately(decimal, 20, exact)}`;
}

function numberFacts(series: Series): string[][] {
  const { degree, x, xDecimal, convergence } = series;
  const facts = [["X", degree > 2 ? approximately(xDecimal) : withDecimal(pretty(x), xDecimal, x)]];
  if (degree > 1) facts.push(["1/X", wrapped(`a root of ${treeText(minimalPolynomialTree(series))}`)]);
  if (!isDefined(series)) return facts;
  const { lambda } = series;
  const lambdaText = withDecimal(treeText(lambdaTree(series)), series.lambdaDecimal, degree > 2 ? undefined : lambda);
  return [
    ...facts,
    ["λ", degree > 2 ? wrapped(lambdaText) : lambdaText],
    [convergence === "divergent" ? "Value" : "Sum", approximately(series.valueDecimal)],
  ];
}

/** Such as "proved: X, λ and the value", or "proved: X; numerical: λ". */
function statusText({ proof }: Series): string {
  const parts = Object.entries({ X: proof.x, λ: proof.lambda, "the value": proof.value });
  const clauses = ["proved", "numerical"].flatMap((wanted) => {
    const names = parts.filter(([, own]) => own === wanted).map(([name]) => name);
    const list = names.length > 1 ? `${names.slice(0, -1).join(", ")} and ${names.at(-1)}` : names[0];
    return names.length ? [`${wanted}: ${list}`] : [];
  });
  return clauses.join("; ");
}

/** Everything about one series, ready to quote. */
export function seriesText(series: Series): string {
  const { degree, conjugateSeries } = series;
  const group = groupOfResult(series);
  const { equation, row } = group;
  const facts = [
    ...numberFacts(series),
    ["Convergence", convergenceText(series)],
    ["G", toUnicode(row.G)],
    ["H", toUnicode(row.H)],
    ["Recurrence", `${recurrenceText(equation)},  T(0) = 1`],
  ];
  const [familiar, ...others] = allIdentityTrees(series).map(equationText);
  if (others.length) facts.unshift(["With λ", others[0]]);
  if (conjugateSeries) facts.push(["Conjugate", conjugateText(conjugateSeries)]);
  if (degree > 2) facts.push(["Conjugates", realConjugatesText(series)]);
  facts.push(["Status", statusText(series)]);
  const point = `${pointText(series)}${series.sign === null ? "" : `: ${pointText({ ...series, sign: null })}`}`;
  const indent = `\n${" ".repeat(LABEL_COLUMNS)}`;
  return [
    named(series, `${groupHeading(series)}, ${point}, discriminant −${-series.discriminant}, degree ${degree}`),
    familiar && `  ${familiar}\n  where ${termsText(group)}`,
    facts.map(([name, text]) => name.padEnd(LABEL_COLUMNS) + text.replaceAll("\n", indent)).join("\n"),
  ]
    .filter(Boolean)
    .join("\n\n");
}
