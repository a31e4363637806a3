import { InputError, LimitError } from "../errors.js";
import { catalogueIntroduction, catalogueLatex } from "../notation/formats/catalogue-latex.js";
import { LANGUAGES } from "../notation/formats/languages.js";
import { latexDocument } from "../notation/formats/latex-page.js";
import { asText, type Piece } from "../notation/formats/list-pieces.js";
import { coefficientsPieces, type Format, namedSeriesPieces } from "../notation/formats/qseries-formats.js";
import type { CoefficientList } from "../notation/formats/coefficient-list.js";
import type { QSeriesStream } from "../notation/formats/qseries-text.js";
import { catalogueCode, seriesCode } from "../notation/formats/series-code.js";
import { seriesCsv } from "../notation/formats/series-csv.js";
import { seriesLatex } from "../notation/formats/series-latex.js";
import { catalogueText } from "../notation/formats/catalogue-text.js";
import { seriesText } from "../notation/formats/series-text.js";
import { converges } from "../pi-series/convergence.js";
import type { ConjugateSeries, Series } from "../pi-series/describe.js";
import type { QSeries } from "./arithmetic/q-series.js";
import { Value } from "./arithmetic/value.js";
import { requireKnownKeys } from "./input.js";

export type { Format, Piece };
export { isLazyList } from "../notation/formats/coefficient-list.js";
export { entryPieces } from "../notation/formats/list-pieces.js";
export { notationHelp } from "../notation/formats/notation-help.js";

export const FORMATS: readonly Format[] = ["text", "latex", "gp", "mathematica", "maple", "sage", "sympy", "csv"];

export interface FormatOptions {
  /** With "latex": a whole document, in place of a fragment. */
  readonly standalone?: boolean;
}

type Expansion = QSeriesStream | QSeries;
type Expansions = Expansion | { readonly X: Expansion; readonly Z: Expansion };

function dataOf(series: Expansion): QSeriesStream {
  return series instanceof Value ? series.toJSON() : series;
}

export function requireFormat(format: unknown, options: FormatOptions): asserts format is Format {
  if (!FORMATS.includes(format as Format))
    throw new InputError(`the format must be one of ${FORMATS.join(", ")}; got "${String(format).slice(0, 40)}"`);
  requireKnownKeys("the options", options, ["standalone"]);
  if (options.standalone && format !== "latex")
    throw new InputError(`standalone goes only with the format latex; got ${format}`);
}

function requireList(value: unknown, field: string, expected: string): void {
  const list = (value as Record<string, unknown> | undefined)?.[field];
  if (typeof list !== "object" || list === null || !(Symbol.iterator in list && "length" in list))
    throw new InputError(`expected ${expected}`);
}

function finished(pieces: Iterable<Piece>, { standalone }: FormatOptions): Iterable<Piece> {
  return standalone ? latexDocument(asText(pieces)) : pieces;
}

function joined(pieces: Iterable<Piece>): string {
  const list = [...asText(pieces)];
  try {
    return list.join("");
  } catch (cause) {
    throw new LimitError("this text is longer than a string can be; ask for it in pieces", {
      cause,
    });
  }
}

type LaterFields = "group" | "name" | "proof" | "onCircle";

/** A `Series`, or one that an earlier version wrote as JSON, which lacks some of its fields. */
export type StoredSeries = Omit<Series, LaterFields | "conjugateSeries"> & {
  readonly conjugateSeries: Omit<ConjugateSeries, "onCircle"> | null;
} & Partial<Pick<Series, LaterFields>>;

/** A series that lacks `proof` is from one of the 65 levels, where none diverges on the circle. */
function upToDate(stored: StoredSeries, expected: string): Series {
  requireList(stored, "minimalPolynomial", expected);
  if (stored.proof) return stored as Series;
  const { level, status, lambda, convergence, conjugateSeries: other } = stored;
  return {
    ...stored,
    group: `${level}+`,
    name: null,
    onCircle: convergence === "conditional",
    conjugateSeries: other && { ...other, onCircle: other.convergence === "conditional" },
    proof: { x: status, lambda: lambda === null ? null : status, value: converges(convergence) ? status : null },
  };
}

/** A series as text, as LaTeX, as a row of CSV, or as a script that defines T(n) and sums it. */
export function formatSeries(stored: StoredSeries, format: Format = "text", options: FormatOptions = {}): string {
  requireFormat(format, options);
  const series = upToDate(stored, "a series, as series() returns it");
  if (format === "text") return seriesText(series);
  if (format === "latex") return joined(finished([seriesLatex(series)], options));
  return format === "csv" ? seriesCsv([series]) : seriesCode(series, LANGUAGES[format]);
}

/** A list of series as tables like the paper's, as CSV, or as a list in a script. */
export function formatCatalogue(
  stored: readonly StoredSeries[],
  format: Format = "text",
  options: FormatOptions = {},
): string {
  requireFormat(format, options);
  const expected = "an array of series, as classify() gives it";
  if (!Array.isArray(stored)) throw new InputError(`expected ${expected}`);
  const list = stored.map((series) => upToDate(series, expected));
  if (format === "text") return catalogueText(list);
  if (format !== "latex") return format === "csv" ? seriesCsv(list) : catalogueCode(list, LANGUAGES[format]);
  const introduction = options.standalone && list.length ? catalogueIntroduction(list) : "";
  return joined(finished([introduction, catalogueLatex(list)], options));
}

/** @internal `formatQSeriesPieces`, with some pieces left as bytes. */
export function qseriesOutput(data: Expansions, format: Format, options: FormatOptions): Iterable<Piece> {
  requireFormat(format, options);
  const named = (data as { X?: unknown } | undefined)?.X
    ? (["X", "Z"] as const).map((name) => [name, dataOf((data as Exclude<Expansions, Expansion>)[name])] as const)
    : [["", dataOf(data as Expansion)] as const];
  for (const [, series] of named)
    requireList(series, "coefficients", "a q-series, as qseries() or expand() returns it");
  if (named.some(([, { order }]) => typeof order !== "string")) throw new InputError("a q-series must have an order");
  return finished(namedSeriesPieces(named, format), options);
}

/**
 * `formatQSeries` in pieces, for an answer of any length. Given a stream, it holds only a few pieces at a time.
 * @example for (const piece of formatQSeriesPieces(qseriesStream("eta(1)^24", { terms: 1e6 }), "gp")) write(piece);
 */
export function formatQSeriesPieces(
  data: Expansions,
  format: Format = "text",
  options: FormatOptions = {},
): Iterable<string> {
  return asText(qseriesOutput(data, format, options));
}

/** The answer of `qseries` or of `expand`. */
export function formatQSeries(data: Expansions, format: Format = "text", options: FormatOptions = {}): string {
  return joined(formatQSeriesPieces(data, format, options));
}

/** @internal `formatCoefficientsPieces`, with some pieces left as bytes. */
export function coefficientsOutput(
  data: { readonly coefficients: CoefficientList },
  format: Format,
  options: FormatOptions,
): Iterable<Piece> {
  requireFormat(format, options);
  requireList(data, "coefficients", "coefficients, as coefficients() returns them");
  return finished(coefficientsPieces(data.coefficients, format), options);
}

/**
 * `formatCoefficients` in pieces, for an answer of any length. Given a stream, it holds only a few pieces at a time.
 * @example Readable.from(formatCoefficientsPieces(coefficientsStream(105, { terms: 20_000 }))).pipe(file);
 */
export function formatCoefficientsPieces(
  data: { readonly coefficients: CoefficientList },
  format: Format = "text",
  options: FormatOptions = {},
): Iterable<string> {
  return asText(coefficientsOutput(data, format, options));
}

/** The answer of `coefficients`. As text, each line is n and T(n): an OEIS b-file if the terms are whole. */
export function formatCoefficients(
  data: { readonly coefficients: CoefficientList },
  format: Format = "text",
  options: FormatOptions = {},
): string {
  return joined(formatCoefficientsPieces(data, format, options));
}
