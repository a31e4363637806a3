import { Rational } from "../numbers/rational.js";
import type { QSeries } from "../qseries/q-series.js";

/** Σ coefficients[k]·q^(leadingExponent + k·step) + O(q^order). */
export interface QSeriesData {
  /** Null, with no coefficients, for a series that is zero up to its order. */
  readonly leadingExponent: string | null;
  /** Present where the step is a fraction; otherwise it is 1. */
  readonly step?: string;
  readonly order: string;
  readonly coefficients: string[];
}

export function toSeriesData(series: QSeries, terms: number): QSeriesData {
  if (series.vanishes) return { leadingExponent: null, order: `${series.order}`, coefficients: [] };
  return {
    leadingExponent: `${series.offset}`,
    ...(series.steps > 1 && { step: `1/${series.steps}` }),
    order: `${series.offset.add(Rational.of(terms, series.steps))}`,
    coefficients: Array.from({ length: terms }, (_, index) => series.body.coefficientText(index)),
  };
}

export function rationalFromText(text: string): Rational {
  const [top, bottom = "1"] = text.split("/");
  return Rational.of(BigInt(top), BigInt(bottom));
}

function powerOfQ(exponent: Rational): string {
  if (exponent.isInteger && exponent.sign() >= 0)
    return exponent.isZero ? "1" : exponent.equals(1) ? "q" : `q^${exponent}`;
  return `q^(${exponent})`;
}

/** In PARI/GP's notation, term by term, since the whole may be longer than a string can be. */
export function* qseriesPieces({ leadingExponent, step = "1", order, coefficients }: QSeriesData): Generator<string> {
  const [lead, gap] = [leadingExponent ?? "0", step].map(rationalFromText);
  const outside = lead.isInteger || !gap.isInteger ? Rational.of(0) : lead;
  if (!outside.isZero) yield `${powerOfQ(outside)}*(`;
  for (const [index, coefficient] of coefficients.entries()) {
    if (coefficient === "0") continue;
    const power = powerOfQ(gap.mul(index).add(lead).sub(outside));
    const [isNegative, size] = [coefficient.startsWith("-"), coefficient.replace("-", "")];
    const sign = index ? (isNegative ? " - " : " + ") : isNegative ? "-" : "";
    yield sign + (power === "1" ? size : size === "1" ? power : `${size}*${power}`);
  }
  yield `${coefficients.length ? " + " : ""}O(${powerOfQ(rationalFromText(order).sub(outside))})${outside.isZero ? "" : ")"}`;
}
