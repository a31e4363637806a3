// The product of two polynomials modulo one prime. Their residues are the digits of a transform, and need no carry.
import { depth, POINT, points, ROUNDER } from "./plan";
import { drainEntries, Quarters } from "./quarters";
import { Modulus, Residues } from "./residues";
import { fillToRows, FORWARD, FORWARD_OTHER, INVERSE, MULTIPLY, transformRows } from "./transform";

const ZEROS: usize = memory.data(16, 16);

/** The residues that are read or written, as 16-bit words. */
let words: usize = 0;
let wordCount: u32 = 0;
let modulus: usize = 0;

class Words {
  /** Four entries, which are zero past the end. */
  @inline static read(start: usize, count: u32, entry: u32): v128 {
    return v128.load16x4_s(select<usize>(start + (entry << 1), ZEROS, entry < count));
  }
}

function fillPoints(spectrum: usize, point: u32, end: u32): void {
  const start = words;
  const count = wordCount;
  const length = points;
  const half = f64x2.splat(Math.SQRT1_2);
  const halves = v128.xor(half, f64x2(0.0, -0.0));
  do {
    const at = spectrum + point * POINT;
    const a = Words.read(start, count, point);
    const b = Words.read(start, count, point + length);
    if (point + 2 * length >= count) {
      Quarters.storeLower(at, Residues.lower(a), Residues.lower(b), halves);
      Quarters.storeLower(at + 2 * POINT, Residues.upper(a), Residues.upper(b), halves);
      continue;
    }
    const c = Words.read(start, count, point + 2 * length);
    const d = Words.read(start, count, point + 3 * length);
    Quarters.store(at, Residues.lower(a), Residues.lower(b), Residues.lower(c), Residues.lower(d), half);
    Quarters.store(at + 2 * POINT, Residues.upper(a), Residues.upper(b), Residues.upper(c), Residues.upper(d), half);
  } while ((point += 4) < end);
}

function roundQuarter(place: u32, at: usize, end: usize, quarter: u32): void {
  const record = changetype<Modulus>(modulus);
  const scale = f64x2.splat((quarter & 1 ? Math.SQRT1_2 : 1) / <f64>(2 << depth));
  const prime = f64x2.splat(record.prime);
  const reciprocal = f64x2.splat(record.reciprocal);
  const rounder = f64x2.splat(ROUNDER);
  let out = words + (place << 1);
  do {
    const low = f64x2.mul(Quarters.entries(at, quarter), scale);
    const high = f64x2.mul(Quarters.entries(at + 2 * POINT, quarter), scale);
    const rounded = Residues.words(
      Residues.reduce(low, prime, reciprocal, rounder),
      Residues.reduce(high, prime, reciprocal, rounder),
      rounder,
    );
    v128.store64_lane(out, i16x8.narrow_i32x4_s(rounded, rounded), 0);
    out += 8;
    at += 4 * POINT;
  } while (at < end);
}

/** Transforms `count` residues, a multiple of 4, down to the rows. */
export function splitResidues(spectrum: usize, residues: usize, count: u32): void {
  words = residues;
  wordCount = count;
  fillToRows(spectrum, fillPoints);
}

/**
 * Multiplies two such spectra, which may be one, and writes the entries `first` to `last` − 1 of the product, modulo
 * the prime. Both are multiples of 4.
 */
export function multiplyResidues(out: usize, first: u32, last: u32, a: usize, b: usize, prime: usize): void {
  transformRows(a, b, FORWARD | MULTIPLY | INVERSE | (a == b ? 0 : FORWARD_OTHER));
  words = out;
  modulus = prime;
  drainEntries(a, first, last, roundQuarter);
}
