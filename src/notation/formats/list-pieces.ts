// The entries of a list in any format. A format says how one entry is spelt, and the kernel spells most of a stream's.
import type { Rational } from "../../arithmetic/rational.js";
import { LABEL_LIMIT, Lines, templatesOf } from "../../engine/lines.js";
import { textOf } from "../../engine/text.js";
import { batchesOf, type CoefficientList } from "./coefficient-list.js";

/** Text, or its bytes. Those are overwritten when the next piece is asked for. */
export type Piece = string | Uint8Array;

/** What goes with each entry, such as its exponent. */
export interface Labels {
  /** Present where they are whole numbers that count up from this. */
  readonly start?: number;
  at(index: number): string;
}

export interface EntryFormat {
  /** It may treat apart a negative entry, the entries 0, 1 and −1, and labels that are not whole or are below 2. */
  spell(entry: string, label: string, isFirst: boolean): string;
  /** By default, the indices. */
  readonly labels?: Labels;
  /** Whether `spell` looks further into an entry than that, so that no template can stand for it. */
  readonly readsDigits?: boolean;
}

const LEAST_TEMPLATE_LABEL = 2;
/** Short entries are joined to pieces of this length. */
const PIECE_LENGTH = 1 << 14;
/** Whole labels below this are counted in doubles, which is several times faster than in rationals. */
const PLAIN_LABEL_LIMIT = 2 ** 50;

const THOUSAND = 1000;

/** Makes the texts by thousands and units. V8 caches each number that it prints, at a cost to its collector. */
function countingLabels(start: number): Labels {
  let units: string[] | undefined;
  let thousands = 0;
  let opening = "";
  const at = (index: number): string => {
    const value = start + index;
    if (index < THOUSAND || value < THOUSAND) return `${value}`;
    units ??= Array.from({ length: THOUSAND }, (_, unit) => `${THOUSAND + unit}`.slice(1));
    if (Math.floor(value / THOUSAND) !== thousands) {
      thousands = Math.floor(value / THOUSAND);
      opening = `${thousands}`;
    }
    return opening + units[value - THOUSAND * thousands];
  };
  return { start, at };
}

/** The labels first + index·step. */
export function labelsFrom(first: Rational, step: Rational): Labels {
  const start = first.toNumber();
  const isPlain = first.isInteger && step.equals(1) && Math.abs(start) < PLAIN_LABEL_LIMIT;
  return isPlain ? countingLabels(start) : { at: (index) => `${step.mul(index).add(first)}` };
}

/** Each entry of a list as the format spells it. */
export function* entryPieces(list: CoefficientList, format: EntryFormat): Generator<Piece> {
  const { spell, labels = countingLabels(0), readsDigits } = format;
  const start = readsDigits ? undefined : labels.start;
  let templates: Uint8Array | undefined;
  let index = 0;
  let piece = "";
  for (const batch of batchesOf(list)) {
    const label = (start ?? 0) + index;
    // The first entry has a spelling of its own.
    const suitsTemplates = start !== undefined && index > 0 && label >= LEAST_TEMPLATE_LABEL;
    if (suitsTemplates && batch instanceof Lines && label + batch.length <= LABEL_LIMIT) {
      if (piece) yield piece;
      piece = "";
      templates ??= templatesOf((entry, mark) => spell(entry, mark, false));
      yield batch.fill(templates, label);
      index += batch.length;
      continue;
    }
    for (const entry of batch) {
      piece += spell(entry, labels.at(index), !index);
      index++;
      if (piece.length < PIECE_LENGTH) continue;
      yield piece;
      piece = "";
    }
  }
  if (piece) yield piece;
}

/** The same pieces, all as strings. */
export function* asText(pieces: Iterable<Piece>): Generator<string> {
  for (const piece of pieces) yield typeof piece === "string" ? piece : textOf(piece);
}
