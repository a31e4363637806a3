// Points to limbs: rounds an inverse transform and carries it. Each quarter of each row has a carry of its own, so the
// rows can be done side by side, and the carries are added in at the end.
import { Fused } from "./complex";
import { addWord } from "./limbs";
import { CARRIES, depth, digitBits, part, POINT, points, quarterBytes, ROUNDER, scratch } from "./plan";

const STRIP: u32 = 2048;
const ROUNDER_BITS: u64 = 0x4338000000000000;
/** Sums are kept near this, above zero, because the signed 64-bit shift is slow. */
const MIDDLE: u64 = (<u64>1) << 62;
/** What a carry holds besides its value, between strips. */
const BIAS: u64 = MIDDLE - ROUNDER_BITS;
/** For each even place in a byte where a pair of digits may start, what brings the next sum back to the middle. */
const OFFSETS: usize = memory.data(4 * 16, 16);

let target: usize = 0;

/** Limbs that a carried transform fills. */
export function carriedLimbs(): u32 {
  return <u32>quarterBytes() + 4;
}

export function prepareCarry(): void {
  for (let place: u32 = 0; place < 8; place += 2) {
    const next = <u64>(place + 2 * digitBits);
    v128.store(OFFSETS + 8 * place, i64x2.splat(MIDDLE - (MIDDLE >>> (next & ~7)) - (ROUNDER_BITS << (next & 7))));
  }
}

/** Each row has the carries of the quarters 0, 2, 1 and 3. */
export function startCarry(out: usize, rows: u32): void {
  target = out;
  for (let at: usize = 0; at < 32 * rows; at += 16) v128.store(scratch + CARRIES + at, i64x2.splat(BIAS));
}

class Lanes {
  /** The sum of the two lanes of a point, as its real and imaginary parts. */
  @inline static sum(re: v128, im: v128): v128 {
    return f64x2.add(i64x2.shuffle(re, im, 0, 2), i64x2.shuffle(re, im, 1, 3));
  }

  /** Their difference, times 1 − i. */
  @inline static turnedGap(re: v128, im: v128, signs: v128): v128 {
    const gap = f64x2.sub(i64x2.shuffle(re, im, 0, 2), i64x2.shuffle(re, im, 1, 3));
    return f64x2.add(gap, v128.xor(i32x4.shuffle(gap, gap, 2, 3, 0, 1), signs));
  }
}

/**
 * Two points at a time. With the base B, the coefficients c₀ + c₁B become c₀ + (c₁ mod B)·B in doubles, and the rest
 * of c₁ joins the next pair. Writes up to eight bytes past each quarter's share.
 */
function carryStrip(out: usize, point: usize, end: usize, carries: usize): void {
  const quarter = quarterBytes();
  const step = 2 * digitBits;
  const size = <f64>(2 << depth);
  const base = <f64>(1 << digitBits);
  const evenScale = f64x2.splat(1 / size);
  const oddScale = f64x2.splat(Math.SQRT1_2 / size);
  const evenRaised = f64x2.splat(base / size);
  const oddRaised = f64x2.splat((Math.SQRT1_2 * base) / size);
  const toBase = f64x2.splat(ROUNDER * base);
  const toSquare = f64x2.splat(ROUNDER * base * base);
  const between = f64x2.sub(toSquare, toBase);
  const lowering = f64x2.splat(1 / (base * base));
  const signs = f64x2(0.0, -0.0);
  let even = v128.load(carries);
  let odd = v128.load(carries, 16);
  // What the last pair left over, plus the rounder, times B².
  let evenRest = toSquare;
  let oddRest = toSquare;
  let place: u32 = 0;
  do {
    const next = place + step;
    const re0 = v128.load(point);
    const im0 = v128.load(point, 16);
    const re1 = v128.load(point, 32);
    const im1 = v128.load(point, 48);

    let low = Fused.add(f64x2.mul(evenRest, lowering), Lanes.sum(re0, im0), evenScale);
    let high = f64x2.mul(Lanes.sum(re1, im1), evenRaised);
    evenRest = f64x2.add(high, toSquare);
    let pair = f64x2.add(low, f64x2.sub(f64x2.add(high, toBase), f64x2.sub(evenRest, between)));
    even = i64x2.add(even, i64x2.shl(pair, place));
    v128.store64_lane(out, even, 0);
    v128.store64_lane(out + 2 * quarter, even, 1);

    low = Fused.add(f64x2.mul(oddRest, lowering), Lanes.turnedGap(re0, im0, signs), oddScale);
    high = f64x2.mul(Lanes.turnedGap(re1, im1, signs), oddRaised);
    oddRest = f64x2.add(high, toSquare);
    pair = f64x2.add(low, f64x2.sub(f64x2.add(high, toBase), f64x2.sub(oddRest, between)));
    odd = i64x2.add(odd, i64x2.shl(pair, place));
    v128.store64_lane(out + quarter, odd, 0);
    v128.store64_lane(out + 3 * quarter, odd, 1);

    const offset = v128.load(place << 3, OFFSETS);
    even = i64x2.add(i64x2.shr_u(even, next & ~7), offset);
    odd = i64x2.add(i64x2.shr_u(odd, next & ~7), offset);
    out += next >>> 3;
    place = next & 7;
    point += 2 * POINT;
  } while (point < end);
  v128.store(carries, i64x2.add(even, i64x2.sub(evenRest, toSquare)));
  v128.store(carries, i64x2.add(odd, i64x2.sub(oddRest, toSquare)), 16);
}

/** Carries the next points of a row, `from` to `to` − 1, which are multiples of 8. */
export function carryPoints(spectrum: usize, row: u32, from: u32, to: u32): void {
  // What follows may be finished already, and is put back. After a whole quarter it is the start of the next one.
  if (to - from == points) {
    carryPoints(spectrum, row, 0, 16);
    from = 16;
  }
  const quarter = quarterBytes();
  const after = target + (to >>> 3) * digitBits;
  const kept0 = load<u64>(after);
  const kept1 = load<u64>(after + quarter);
  const kept2 = load<u64>(after + 2 * quarter);
  const kept3 = load<u64>(after + 3 * quarter);
  for (; from < to; from += STRIP) {
    const end = spectrum + min(from + STRIP, to) * POINT;
    carryStrip(target + (from >>> 3) * digitBits, spectrum + from * POINT, end, scratch + CARRIES + 32 * row);
  }
  store<u64>(after, kept0);
  store<u64>(after + quarter, kept1);
  store<u64>(after + 2 * quarter, kept2);
  store<u64>(after + 3 * quarter, kept3);
}

/** Adds each carry at the point `to` of its row. After the last part, that leaves a two's-complement number. */
export function finishCarry(out: usize, rows: u32, to: u32): void {
  const end = out + (carriedLimbs() << 2);
  const step = ((points / rows) >>> 3) * digitBits;
  if (!part) v128.store(end - 16, i64x2.splat(0));
  let at = out + (to >>> 3) * digitBits;
  for (let quarter: u32 = 0; quarter < 4; quarter++) {
    const carries = scratch + CARRIES + ((quarter & 1) << 4) + ((quarter & 2) << 2);
    for (let row: u32 = 0; row < rows; row++, at += step) addWord(at, end, load<i64>(carries + 32 * row) - BIAS);
  }
}
