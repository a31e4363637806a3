import { type Batch, fractionBatches } from "../../arithmetic/decimal-list.js";
import { Rational } from "../../arithmetic/rational.js";
import { slice } from "../../arithmetic/vector.js";
import type { QSeries } from "../../qseries/q-series.js";
import { rationalFromText } from "../print/read-exact.js";
import { type CoefficientList, type ListSource, wholeList } from "./coefficient-list.js";
import { entryPieces, labelsFrom, type Piece } from "./list-pieces.js";

/** Σ coefficients[k]·q^(leadingExponent + k·step) + O(q^order). */
export interface QSeriesData {
  /** Null, with no coefficients, for a series that is zero up to its order. */
  readonly leadingExponent: string | null;
  /** Present where the step is a fraction; otherwise it is 1. */
  readonly step?: string;
  readonly order: string;
  readonly coefficients: string[];
  /** Present where the notation of a formula left something open: what was taken. */
  readonly readings?: string[];
}

/** A `QSeriesData` whose coefficients may be made only as they are read. */
export interface QSeriesStream extends Omit<QSeriesData, "coefficients"> {
  readonly coefficients: CoefficientList;
}

/** The first terms of a series, or all that are known. `list` makes the list of their texts. */
export function describeSeries<List>(
  series: QSeries,
  most: number,
  list: (source: ListSource) => List,
): Omit<QSeriesData, "coefficients"> & { readonly coefficients: List } {
  const { numerators, denominator, order } = series.body;
  const length = Math.min(most, order);
  const batches = (): Iterable<Batch> => fractionBatches(slice(numerators, 0, length), denominator);
  return {
    leadingExponent: series.vanishes ? null : `${series.offset}`,
    ...(!series.vanishes && series.steps > 1 && { step: `1/${series.steps}` }),
    order: `${series.offset.add(Rational.of(length, series.steps))}`,
    coefficients: list({ length, stage: "converting to decimal", batches }),
  };
}

/** The first terms of a series, as plain data. */
export function toSeriesData(series: QSeries, most: number): QSeriesData {
  return describeSeries(series, most, wholeList);
}

/** The series cut to at most so many terms. */
export function firstTerms(data: QSeriesData, terms: number): QSeriesData {
  const coefficients = data.coefficients.slice(0, terms);
  const dropped = rationalFromText(data.step ?? "1").mul(data.coefficients.length - coefficients.length);
  return { ...data, coefficients, order: `${rationalFromText(data.order).sub(dropped)}` };
}

/** How a sum of powers of q is spelt. Coefficients stay text, as they may be too many and too long to parse. */
export interface TermStyle {
  readonly times: string;
  /** Before the sign of each later term. */
  readonly gap: string;
  /** From the text of a rational. */
  exponent(text: string): string;
  /** By default, the text as it is. */
  size?(text: string): string;
}

const PLAIN_TERMS: TermStyle = {
  times: "*",
  gap: " ",
  exponent: (text) => (text[0] === "-" || text.includes("/") ? `(${text})` : text),
};

/** In PARI/GP's notation by default. In pieces, since the whole may be longer than a string can be. */
export function* qseriesPieces(data: QSeriesStream, style = PLAIN_TERMS): Generator<Piece> {
  const { leadingExponent, step = "1", order, coefficients } = data;
  const lead = rationalFromText(leadingExponent ?? "0");
  const gap = rationalFromText(step);
  const outside = lead.isInteger || !gap.isInteger ? Rational.of(0) : lead;
  const powerOfQ = (exponent: string): string =>
    exponent === "0" ? "1" : exponent === "1" ? "q" : `q^${style.exponent(exponent)}`;
  const plus = `${style.gap}+ `;
  const minus = `${style.gap}- `;
  const timesPower = `${style.times}q^`;
  const spell = (coefficient: string, exponent: string, isFirst: boolean): string => {
    if (coefficient === "0") return "";
    const isNegative = coefficient[0] === "-";
    const sign = isFirst ? (isNegative ? "-" : "") : isNegative ? minus : plus;
    const digits = isNegative ? coefficient.slice(1) : coefficient;
    const size = style.size?.(digits) ?? digits;
    if (exponent === "0") return sign + size;
    if (size === "1") return sign + powerOfQ(exponent);
    return sign + size + (exponent === "1" ? `${style.times}q` : timesPower + style.exponent(exponent));
  };

  if (!outside.isZero) yield `${powerOfQ(`${outside}`)}${style.times}(`;
  yield* entryPieces(coefficients, { spell, labels: labelsFrom(lead.sub(outside), gap), readsDigits: !!style.size });
  const remainder = `O(${powerOfQ(`${rationalFromText(order).sub(outside)}`)})`;
  yield `${coefficients.length ? plus : ""}${remainder}${outside.isZero ? "" : ")"}`;
}
