// Products by the transform. A long operand is cut into pieces of `piece` limbs, and the other is transformed once.
// An output needs room for `carriedLimbs()` from the start of its last piece.
import { carriedLimbs } from "./carry";
import { Complex } from "./complex";
import { multiplyLeaves } from "./leaves";
import { addLimbs, signOf } from "./limbs";
import { depth, leafPoints, POINT } from "./plan";
import { splitNorm, splitPoints, startSplit } from "./split";
import {
  addCarries,
  carryPart,
  fillToRows,
  FORWARD,
  FORWARD_OTHER,
  INVERSE,
  MULTIPLY,
  transformRows,
} from "./transform";

/** Splits the piece that starts at limb `from`, and returns its norm. Only the top piece of a number has a sign. */
export function splitPiece(spectrum: usize, number: usize, limbs: u32, from: u32, piece: u32): f64 {
  if (from >= limbs) startSplit(number, 0, 0);
  else startSplit(number + (from << 2), min(piece, limbs - from), from + piece >= limbs ? signOf(number, limbs) : 0);
  fillToRows(spectrum, splitPoints);
  return splitNorm();
}

/** Adds the product of the piece at limb `from` to what the lower pieces left in `out`, which passes through `spare`. */
function addPiece(out: usize, spectrum: usize, from: u32, piece: u32, spare: usize): void {
  const at = out + (from << 2);
  const overlap = carriedLimbs() - piece;
  if (from) memory.copy(spare, at, overlap << 2);
  carryPart(at, spectrum);
  addCarries(at);
  if (from) addLimbs(at, at + (carriedLimbs() << 2), spare, overlap);
}

/**
 * out = a·b, which is exact if the returned product of norms is within the error bound. For a square, the two
 * spectra are the same.
 */
export function transformProduct(
  out: usize,
  a: usize,
  aLimbs: u32,
  b: usize,
  bLimbs: u32,
  piece: u32,
  spectrum: usize,
  other: usize,
  spare: usize,
): f64 {
  const isSquare = other == spectrum;
  const aNorm = isSquare ? 0 : splitPiece(other, a, aLimbs, 0, aLimbs);
  let bNorm: f64 = 0;
  for (let from: u32 = 0; from < bLimbs; from += piece) {
    bNorm = max(bNorm, splitPiece(spectrum, b, bLimbs, from, piece));
    transformRows(spectrum, other, FORWARD | MULTIPLY | INVERSE | (isSquare || from ? 0 : FORWARD_OTHER));
    addPiece(out, spectrum, from, piece, spare);
  }
  return bNorm * (isSquare ? bNorm : aNorm);
}

/** Transforms the piece of a number that starts at limb `from`, and returns the norm of its digits. */
export function forwardTransform(spectrum: usize, number: usize, limbs: u32, from: u32, piece: u32): f64 {
  const norm = splitPiece(spectrum, number, limbs, from, piece);
  transformRows(spectrum, 0, FORWARD);
  return norm;
}

/** Transforms a sum of products back, as the piece of `out` that starts at limb `from`. */
export function inverseTransform(out: usize, spectrum: usize, from: u32, piece: u32, spare: usize): void {
  transformRows(spectrum, 0, INVERSE);
  addPiece(out, spectrum, from, piece, spare);
}

/** For leaves of one point. Two points at a time, as the loads of more would not fit the registers. */
function sumPoints(out: usize, pairs: usize, pairsEnd: usize, from: usize, to: usize): void {
  for (let at = from; at < to; at += 2 * POINT) {
    let re0 = f64x2.splat(0);
    let im0 = re0;
    let re1 = re0;
    let im1 = re0;
    let pair = pairs;
    do {
      const a = load<u32>(pair) + at;
      const b = load<u32>(pair, 4) + at;
      let ar = v128.load(a);
      let ai = v128.load(a, 16);
      let br = v128.load(b);
      let bi = v128.load(b, 16);
      re0 = Complex.addRe(re0, ar, ai, br, bi);
      im0 = Complex.addIm(im0, ar, ai, br, bi);
      ar = v128.load(a, 32);
      ai = v128.load(a, 48);
      br = v128.load(b, 32);
      bi = v128.load(b, 48);
      re1 = Complex.addRe(re1, ar, ai, br, bi);
      im1 = Complex.addIm(im1, ar, ai, br, bi);
      pair += 8;
    } while (pair < pairsEnd);
    v128.store(out + at, re0);
    v128.store(out + at, im0, 16);
    v128.store(out + at, re1, 32);
    v128.store(out + at, im1, 48);
  }
}

/** Leaves in one strip of a sum. */
const STRIP_LEAVES: u32 = 32;

/** out = Σ a·b over `count` pairs of spectra, whose addresses are listed at `pairs`. */
export function sumSpectra(out: usize, pairs: usize, count: u32): void {
  const pairsEnd = pairs + (count << 3);
  const bytes = STRIP_LEAVES * leafPoints * POINT;
  let at: usize = 0;
  for (let leaf: u32 = 1 << depth; leaf < <u32>(2 << depth); leaf += STRIP_LEAVES, at += bytes) {
    if (leafPoints == 1) sumPoints(out, pairs, pairsEnd, at, at + bytes);
    else {
      for (let pair = pairs; pair < pairsEnd; pair += 8) {
        multiplyLeaves(out + at, load<u32>(pair) + at, load<u32>(pair, 4) + at, leaf, STRIP_LEAVES, pair > pairs);
      }
    }
  }
}
