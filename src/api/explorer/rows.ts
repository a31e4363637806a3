// A series as plain data with its LaTeX, for a table or a card. A page needs none of the library to show one.
import { entriesOf } from "../../arithmetic/decimal-list.js";
import { termTexts } from "../../equation/term-texts.js";
import { nodesOf } from "../../expression/nodes.js";
import { type GenusZeroGroup, type GroupName, groupOfResult } from "../../levels/groups.js";
import { knownFormula } from "../../levels/known-formulas.js";
import { speedCell } from "../../notation/formats/catalogue-text.js";
import { convergenceText, pointText } from "../../notation/formats/series-text.js";
import {
  formulaLatex,
  identityLines,
  identityPieces,
  lambdaLatex,
  plainLatex,
  xLatex,
} from "../../notation/print/latex.js";
import { rationalFromText, treeOf } from "../../notation/print/read-exact.js";
import { compactField, integerFormTrees } from "../../notation/print/series-formulas.js";
import type { Series } from "../../pi-series/describe.js";
import type { Expression } from "../../tree/expression.js";
import { classify } from "../series.js";

/** Terms that stand in for a formula. */
const SHOWN_TERMS = 6;

/** What T(n) is. */
export interface Terms {
  /** Its formula or else its first terms, in pieces. */
  readonly latex: string[];
  readonly oeis: string | undefined;
  /** Whether the OEIS has (−1)ⁿT(n). */
  readonly isAlternated: boolean;
}

export interface Row {
  readonly series: Series;
  /** With whole coefficients where there is such a form. It is in pieces, between which a line may be broken. */
  readonly identity: string[];
  readonly terms: Terms;
  /** Its sign and N, or else its τ, as text. */
  readonly point: string;
  readonly tau: string;
  readonly x: string;
  readonly lambda: string;
  /** How it converges, as a clause, and its digits a term. */
  readonly convergence: string;
  readonly speed: string;
  /** For sorting. Null where a number is undefined or not real. */
  readonly values: { readonly N: number | null; readonly x: number | null; readonly lambda: number | null };
  /** The whole numbers by which a search finds it, each with its part in the series. */
  readonly numbers: Readonly<Record<string, string>>;
}

/** A list of rationals in pieces, with dots after it. */
export function listPieces(terms: readonly string[]): string[] {
  return [...terms.map((term) => `{${term}},\\;`), "\\ldots"];
}

/** T(0), T(1), … of a group. */
export function firstTermsOf({ equation }: GenusZeroGroup, count: number): string[] {
  return [...entriesOf(termTexts(equation, count))];
}

const knownTerms = new WeakMap<GenusZeroGroup, Terms>();

/** What to show of a group's T(n) beside an identity. */
export function termsOf(group: GenusZeroGroup): Terms {
  const found = knownTerms.get(group);
  if (found) return found;
  const known = knownFormula(group);
  const latex = known
    ? [`T(n) = ${formulaLatex(known.formula)}`]
    : ["T(n) = {}", ...listPieces(firstTermsOf(group, SHOWN_TERMS))];
  const terms = { latex, oeis: known?.oeis, isAlternated: known?.isAlternated ?? false };
  knownTerms.set(group, terms);
  return terms;
}

/** The whole numbers that are written in a formula, but for its exponents. */
function numbersIn(tree: Expression): string[] {
  const nodes = nodesOf(tree);
  const exponents = nodes.flatMap((node) => (node.kind === "binary" && node.operator === "^" ? [node.right] : []));
  return nodes.flatMap((node) => (node.kind === "number" && !exponents.includes(node) ? [`${node.numerator}`] : []));
}

function numbersOf({ degree, x, N, discriminant, integerForm }: Series): Row["numbers"] {
  const numbers: Record<string, string> = { [-discriminant]: "is minus its discriminant" };
  const add = (part: string, ...trees: Expression[]): void => {
    for (const number of trees.flatMap(numbersIn)) numbers[number] = part;
  };
  if (integerForm) add("is on its right-hand side", treeOf(integerForm.C));
  if (degree <= 2) add("is in its X", compactField(x), treeOf(x));
  if (integerForm) add("is in its linear factor", treeOf(integerForm.A), treeOf(integerForm.B));
  return N === null ? numbers : { ...numbers, [N]: "is its N" };
}

function realValue(decimal: string | null): number | null {
  return decimal === null || decimal.endsWith("I") ? null : Number(decimal);
}

/** A series of any degree. */
export function rowOf(series: Series): Row {
  const familiar = integerFormTrees(series);
  return {
    series,
    identity: familiar ? identityPieces(familiar) : identityLines(series),
    terms: termsOf(groupOfResult(series)),
    point: pointText(series),
    tau: plainLatex(series.tau),
    x: xLatex(series),
    lambda: lambdaLatex(series),
    convergence: convergenceText(series).replace(/^undefined/, "is undefined"),
    speed: speedCell(series),
    values: {
      N: series.N === null ? null : rationalFromText(series.N).toNumber(),
      x: realValue(series.xDecimal),
      lambda: realValue(series.lambdaDecimal),
    },
    numbers: numbersOf(series),
  };
}

/** The rational and quadratic series of a group: those with real q, or all. */
export async function groupRows(group: GroupName, allPoints: boolean): Promise<Row[]> {
  return (await classify({ levels: [group], allPoints, threads: 1 })).map(rowOf);
}
