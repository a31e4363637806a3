// q-series and lists of coefficients in each format. All come in pieces, as the whole may not fit one string.
import { Rational } from "../../arithmetic/rational.js";
import { binary, call, powerOf, productOf, rationalTree, sumOf, symbol } from "../../tree/build.js";
import type { Expression } from "../../tree/expression.js";
import { render } from "../../tree/printer.js";
import { SAGE, SYMPY } from "../print/dialects.js";
import { rationalFromText } from "../print/read-exact.js";
import type { CoefficientList } from "./coefficient-list.js";
import { type Language, LANGUAGES } from "./languages.js";
import { breakable, CLOSE_PARAGRAPH, OPEN_PARAGRAPH } from "./latex-page.js";
import { asText, entryPieces, labelsFrom, type Piece } from "./list-pieces.js";
import { qseriesPieces, type QSeriesStream, type TermStyle } from "./qseries-text.js";

export type Format = "text" | "latex" | "gp" | "mathematica" | "maple" | "csv" | "sage" | "sympy";

/** Series with their names. A lone series has the empty name. */
type Named = readonly (readonly [name: string, data: QSeriesStream])[];

/** A fraction cannot be broken across lines, so a long one is written with a slash. */
function rationalLatex(text: string): string {
  if (text.length > 60)
    return breakable(text.includes("/") ? text.replace(/(\d+)\/(\d+)/, "($1/\\allowbreak $2)") : text);
  return text.replace(/(\d+)\/(\d+)/, "\\frac{$1}{$2}");
}

const LATEX_TERMS: TermStyle = { times: "", gap: "\n", exponent: (value) => `{${value}}`, size: rationalLatex };

function* listPieces(items: CoefficientList, { list, numberList = list }: Language): Generator<Piece> {
  const [open, close] = numberList;
  yield open;
  yield* entryPieces(items, { spell: (item, _, isFirst) => (isFirst ? item : `, ${item}`) });
  yield close;
}

/** The series as q^outside times a series in q^(1/steps) that starts at the power `start` of that. */
function layout({ leadingExponent, order, step = "1" }: QSeriesStream): {
  outside: Rational;
  start: bigint;
  steps: bigint;
} {
  const lead = rationalFromText(leadingExponent ?? order);
  const steps = rationalFromText(step).denominator;
  const start = lead.mul(steps);
  return start.isInteger
    ? { outside: Rational.of(0), start: start.numerator, steps }
    : { outside: lead, start: 0n, steps };
}

/** For a system whose series have only whole powers: a comment that gives the factor and the variable, if needed. */
function fractionalNote(name: string, data: QSeriesStream, { comment }: Language, subject: string): string {
  const { outside, steps } = layout(data);
  if (outside.isZero && steps === 1n) return "";
  const whole = `${outside.isZero ? "" : `q^(${outside})*`}${name}${steps > 1n ? `, with t = q^(1/${steps})` : ""}`;
  return `${comment(`${subject} has no fractional powers of q. The series is ${whole}.`)}\n`;
}

function* gpPieces(name: string, data: QSeriesStream): Generator<Piece> {
  const { start, steps } = layout(data);
  const { coefficients } = data;
  const variable = steps > 1n ? "t" : "q";
  yield fractionalNote(name, data, LANGUAGES.gp, "PARI/GP");
  if (!coefficients.length) return yield `${name} = O(${variable}^${start});`;
  // A vector, because PARI/GP refuses a sum of many thousand terms.
  yield `${name} = ${start ? `${variable}${start === 1n ? "" : `^${start}`}*` : ""}Ser(`;
  yield* listPieces(coefficients, LANGUAGES.gp);
  yield `, ${variable}, ${coefficients.length});`;
}

function* mathematicaPieces(name: string, data: QSeriesStream): Generator<Piece> {
  const { outside, start, steps } = layout(data);
  yield `${name} = ${outside.isZero ? "" : `q^(${outside})*`}SeriesData[q, 0, `;
  yield* listPieces(data.coefficients, LANGUAGES.mathematica);
  yield `, ${start}, ${start + BigInt(data.coefficients.length)}, ${steps}];`;
}

function* sagePieces(name: string, data: QSeriesStream): Generator<Piece> {
  const { start, steps } = layout(data);
  const variable = steps > 1n ? "t" : "q";
  yield fractionalNote(name, data, LANGUAGES.sage, "This ring");
  yield `ring.<${variable}> = PowerSeriesRing(QQ)\n`;
  yield `${name} = ${start ? `${render(powerOf(symbol(variable), Number(start)), SAGE)}*` : ""}ring(`;
  yield* listPieces(data.coefficients, LANGUAGES.sage);
  yield `, prec=${data.coefficients.length})`;
}

/** From a list, because Python cannot compile a sum of many thousand terms. */
function* sympyPieces(
  name: string,
  { leadingExponent, step = "1", order, coefficients }: QSeriesStream,
): Generator<Piece> {
  const number = (text: string): Expression => rationalTree(rationalFromText(text));
  const powerOfQ = (exponent: Expression): string => render(binary("^", symbol("q"), exponent), SYMPY);
  const exponent = sumOf([productOf(number(step), call("Integer", [symbol("k")])), number(leadingExponent ?? "0")]);
  yield `${name} = Add(*[c*${powerOfQ(exponent)} for k, c in enumerate(`;
  yield* listPieces(coefficients, LANGUAGES.sympy);
  yield `)]) + O(${powerOfQ(number(order))}, q)`;
}

function csvPieces(name: string, { leadingExponent, step = "1", coefficients }: QSeriesStream): Iterable<Piece> {
  const labels = labelsFrom(rationalFromText(leadingExponent ?? "0"), rationalFromText(step));
  const opening = name ? `\n${name},` : "\n";
  return entryPieces(coefficients, {
    spell: (coefficient, exponent) => `${opening}${exponent},${coefficient}`,
    labels,
  });
}

function* between(before: string, pieces: Iterable<Piece>, after: string): Generator<Piece> {
  yield before;
  yield* pieces;
  yield after;
}

function onePieces(name: string, data: QSeriesStream, format: Format): Iterable<Piece> {
  const label = name && `${name} = `;
  switch (format) {
    case "text":
      return between(label, qseriesPieces(data), "");
    case "latex":
      return between(`${OPEN_PARAGRAPH}$${label}`, qseriesPieces(data, LATEX_TERMS), `$${CLOSE_PARAGRAPH}`);
    case "gp":
      return gpPieces(name || "f", data);
    case "mathematica":
      return mathematicaPieces(name || "f", data);
    case "maple":
      return between(`${name || "f"} := `, qseriesPieces(data), ":");
    case "sage":
      return sagePieces(name || "f", data);
    case "sympy":
      return sympyPieces(name || "f", data);
    case "csv":
      return csvPieces(name, data);
  }
}

/** One q-series in LaTeX, for mathematics mode. */
export function qseriesLatex(data: QSeriesStream): string {
  return [...asText(qseriesPieces(data, LATEX_TERMS))].join("");
}

/** One q-series or several, in a format. */
export function* namedSeriesPieces(all: Named, format: Format): Generator<Piece> {
  if (format === "sympy") yield `${LANGUAGES.sympy.header}q = Symbol("q")\n`;
  if (format === "csv") yield `${all[0][0] && "series,"}exponent,coefficient`;
  for (const [index, [name, data]] of all.entries()) {
    if (index && format !== "csv") yield "\n";
    yield* onePieces(name, data, format);
  }
}

/** T(0), T(1), … in a format. As text, each line is n and T(n). */
export function* coefficientsPieces(terms: CoefficientList, format: Format): Generator<Piece> {
  if (format === "text" || format === "csv") {
    if (format === "csv") yield "n,T(n)\n";
    const separator = format === "csv" ? "," : " ";
    yield* entryPieces(terms, { spell: (term, n, isFirst) => `${isFirst ? "" : "\n"}${n}${separator}${term}` });
  } else if (format === "latex") {
    yield OPEN_PARAGRAPH;
    yield* entryPieces(terms, {
      spell: (term, n, isFirst) => `${isFirst ? "" : ",\n"}$T(${n}) = ${rationalLatex(term)}$`,
      readsDigits: true,
    });
    yield CLOSE_PARAGRAPH;
  } else {
    const language = LANGUAGES[format];
    const { comment, assign, end, header = "" } = language;
    const opening = `${comment(`T(0) to T(${terms.length - 1}).`)}\n${header}termList${assign}`;
    yield* between(opening, listPieces(terms, language), end);
  }
}
