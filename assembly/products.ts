// Products by the transform. The longer operands are cut into pieces, and the shorter ones are transformed once.
// Both functions return false, leaving rubbish, when the operands' norms are too large for the error bound.
import { Complex } from "./complex";
import { multiplyLeaves } from "./leaves";
import { addLimbs, signOf } from "./limbs";
import { depth, leafPoints, normLimit, POINT, points } from "./plan";
import { carry, split, stageLimbs } from "./spectrum";
import { FORWARD, INVERSE, MULTIPLY, transform } from "./transform";

/** Splits the piece that starts at limb `from`. Only the top piece of a number has a sign. */
function splitPiece(spectrum: usize, stage: usize, number: usize, limbs: u32, from: u32, piece: u32): f64 {
  if (from >= limbs) return split(spectrum, stage, number, 0, 0);
  const isTop = from + piece >= limbs;
  return split(spectrum, stage, number + (from << 2), min(piece, limbs - from), isTop ? signOf(number, limbs) : 0);
}

/** Adds the product of the piece at limb `from` to what the lower pieces left in `out`. */
function addPiece(out: usize, limbs: u32, spectrum: usize, stage: usize, from: u32, piece: u32, isTop: bool): void {
  if (from >= limbs) return;
  carry(stage, spectrum);
  const size = stageLimbs();
  const room = limbs - from;
  const at = out + (from << 2);
  if (from) addLimbs(stage, stage + (size << 2), at, min(size - piece, room));
  memory.copy(at, stage, min(size, room) << 2);
  if (isTop && room > size) memory.fill(at + (size << 2), <u8>signOf(stage, size), (room - size) << 2);
}

/** out = a·b. `spectra` has room for two, or for one when a and b are the same address. */
export function transformProduct(
  out: usize,
  outLimbs: u32,
  a: usize,
  aLimbs: u32,
  b: usize,
  bLimbs: u32,
  piece: u32,
  spectra: usize,
  stage: usize,
): bool {
  const isSquare = a == b;
  const other = isSquare ? spectra : spectra + points * POINT + 256;
  let aNorm: f64 = 0;
  if (!isSquare) {
    aNorm = split(other, stage, a, aLimbs, signOf(a, aLimbs));
    transform(other, 0, FORWARD);
  }
  for (let from: u32 = 0; from < bLimbs; from += piece) {
    const bNorm = splitPiece(spectra, stage, b, bLimbs, from, piece);
    if (bNorm * (isSquare ? bNorm : aNorm) >= normLimit) return false;
    transform(spectra, other, FORWARD | MULTIPLY | INVERSE);
    addPiece(out, outLimbs, spectra, stage, from, piece, from + piece >= bLimbs);
  }
  return true;
}

/** A record is a number's address, its limb count, and a double for its norm. */
const RECORD: usize = 16;
/** Leaves in a strip. One strip of all the spectra should fit in the first-level cache. */
const STRIP_LEAVES: u32 = 4;
/** Longer leaves have more work to a load, and more to a call. */
const LONG_STRIP_LEAVES: u32 = 16;

/** Sums products of one strip of single points over the pairs from `pair` to `end`, in registers. */
function sumPoints(out: usize, spectra: usize, stride: usize, pair: usize, end: usize): void {
  let r0 = f64x2.splat(0),
    i0 = r0,
    r1 = r0,
    i1 = r0,
    r2 = r0,
    i2 = r0,
    r3 = r0,
    i3 = r0;
  for (let next = pair; next < end; next += 8) {
    const a = spectra + load<u32>(next) * stride;
    const b = spectra + load<u32>(next, 4) * stride;
    r0 = f64x2.add(r0, Complex.re(v128.load(a), v128.load(a, 16), v128.load(b), v128.load(b, 16)));
    i0 = f64x2.add(i0, Complex.im(v128.load(a), v128.load(a, 16), v128.load(b), v128.load(b, 16)));
    r1 = f64x2.add(r1, Complex.re(v128.load(a, 32), v128.load(a, 48), v128.load(b, 32), v128.load(b, 48)));
    i1 = f64x2.add(i1, Complex.im(v128.load(a, 32), v128.load(a, 48), v128.load(b, 32), v128.load(b, 48)));
    r2 = f64x2.add(r2, Complex.re(v128.load(a, 64), v128.load(a, 80), v128.load(b, 64), v128.load(b, 80)));
    i2 = f64x2.add(i2, Complex.im(v128.load(a, 64), v128.load(a, 80), v128.load(b, 64), v128.load(b, 80)));
    r3 = f64x2.add(r3, Complex.re(v128.load(a, 96), v128.load(a, 112), v128.load(b, 96), v128.load(b, 112)));
    i3 = f64x2.add(i3, Complex.im(v128.load(a, 96), v128.load(a, 112), v128.load(b, 96), v128.load(b, 112)));
  }
  v128.store(out, r0);
  v128.store(out, i0, 16);
  v128.store(out, r1, 32);
  v128.store(out, i1, 48);
  v128.store(out, r2, 64);
  v128.store(out, i2, 80);
  v128.store(out, r3, 96);
  v128.store(out, i3, 112);
}

function sumStrip(spectra: usize, stride: usize, inputs: u32, outputs: u32, ends: usize, leaf: u32): void {
  let pair = ends + (outputs << 2);
  const pairs = pair;
  for (let output: u32 = 0; output < outputs; output++) {
    const out = spectra + (inputs + output) * stride;
    const end = pairs + (load<u32>(ends + (output << 2)) << 3);
    if (leafPoints == 1) sumPoints(out, spectra, stride, pair, end);
    else {
      for (let next = pair; next < end; next += 8) {
        const a = spectra + load<u32>(next) * stride;
        multiplyLeaves(out, a, spectra + load<u32>(next, 4) * stride, leaf, LONG_STRIP_LEAVES, next > pair);
      }
    }
    pair = end;
  }
}

const WARMED_POINTS: u32 = 32;
const SINK: usize = memory.data(4);

/** Reads the next stretch of each spectrum in order. The processor cannot foresee hundreds of interleaved streams. */
function warm(first: usize, stride: usize, count: u32): void {
  let sum = 0;
  for (; count; count--, first += stride) {
    for (let at = first; at < first + WARMED_POINTS * POINT; at += 128) sum += load<i32>(at) + load<i32>(at, 64);
  }
  store<i32>(SINK, sum);
}

function normsAreSmall(records: usize, outputs: u32, ends: usize): bool {
  const pairs = ends + (outputs << 2);
  for (let output: u32 = 0, pair = pairs; output < outputs; output++) {
    let total: f64 = 0;
    for (const end = pairs + (load<u32>(ends + (output << 2)) << 3); pair < end; pair += 8) {
      total += load<f64>(records + load<u32>(pair) * RECORD, 8) * load<f64>(records + load<u32>(pair, 4) * RECORD, 8);
    }
    if (total >= normLimit) return false;
  }
  return true;
}

/**
 * Sums of products that share operands, as in a matrix product. `records` lists the `whole` operands, then those
 * that are cut, up to `inputs`, then the outputs. `ends` holds each output's running count of pairs, then the pairs.
 */
export function transformSums(
  records: usize,
  whole: u32,
  inputs: u32,
  outputs: u32,
  ends: usize,
  longest: u32,
  piece: u32,
  spectra: usize,
  stride: usize,
  stage: usize,
): bool {
  for (let from: u32 = 0; from < longest; from += piece) {
    for (let input: u32 = from ? whole : 0; input < inputs; input++) {
      const record = records + input * RECORD;
      const spectrum = spectra + input * stride;
      const limbs = load<u32>(record, 4);
      const size = input < whole ? limbs : piece;
      store<f64>(record, splitPiece(spectrum, stage, load<u32>(record), limbs, from, size), 8);
      transform(spectrum, 0, FORWARD);
    }
    if (!normsAreSmall(records, outputs, ends)) return false;
    for (let leaf: u32 = 0; leaf < <u32>(1 << depth); leaf += leafPoints == 1 ? STRIP_LEAVES : LONG_STRIP_LEAVES) {
      if (leafPoints == 1 && leaf % WARMED_POINTS == 0) warm(spectra + leaf * POINT, stride, inputs + outputs);
      sumStrip(spectra + leaf * leafPoints * POINT, stride, inputs, outputs, ends, (1 << depth) + leaf);
    }
    for (let output = inputs; output < inputs + outputs; output++) {
      const record = records + output * RECORD;
      const spectrum = spectra + output * stride;
      transform(spectrum, 0, INVERSE);
      addPiece(load<u32>(record), load<u32>(record, 4), spectrum, stage, from, piece, from + piece >= longest);
    }
  }
  return true;
}
