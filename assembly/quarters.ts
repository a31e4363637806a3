// The entries of a polynomial in and out of a transform. Point j has entry j of each of the four quarters: a, b, c and d.
// Its two lanes are (a + ic) ± √i·(b + id).
// The loops that use these test at their end: V8 lifts nothing out of a loop that tests at its start.
import { Lanes } from "./complex";
import { POINT, points } from "./plan";
import { drainFromRows } from "./transform";

export class Quarters {
  /** Stores two points, from two entries of each quarter. `half` is √½. */
  @inline static store(at: usize, a: v128, b: v128, c: v128, d: v128, half: v128): void {
    const re = f64x2.mul(f64x2.sub(b, d), half);
    const im = f64x2.mul(f64x2.add(b, d), half);
    Lanes.store(at, f64x2.add(a, re), f64x2.sub(a, re));
    Lanes.store(at + 16, f64x2.add(c, im), f64x2.sub(c, im));
  }

  /** The same where c and d are zero. `halves` is √½ with both signs. */
  @inline static storeLower(at: usize, a: v128, b: v128, halves: v128): void {
    const first = f64x2.mul(i64x2.shuffle(b, b, 0, 0), halves);
    const second = f64x2.mul(i64x2.shuffle(b, b, 1, 1), halves);
    v128.store(at, f64x2.add(i64x2.shuffle(a, a, 0, 0), first));
    v128.store(at, first, 16);
    v128.store(at, f64x2.add(i64x2.shuffle(a, a, 1, 1), second), 32);
    v128.store(at, second, 48);
  }

  /** The sum of the lanes of one part of two points, or their difference. */
  @inline static lanes(at: usize, isSum: bool): v128 {
    const first = i64x2.shuffle(v128.load(at), v128.load(at, POINT), 0, 2);
    const second = i64x2.shuffle(v128.load(at), v128.load(at, POINT), 1, 3);
    return isSum ? f64x2.add(first, second) : f64x2.sub(first, second);
  }

  /** Two entries of a quarter, before their scaling. */
  @inline static entries(at: usize, quarter: u32): v128 {
    if (!(quarter & 1)) return Quarters.lanes(at + (quarter << 3), true);
    const re = Quarters.lanes(at, false);
    const im = Quarters.lanes(at + 16, false);
    return quarter == 1 ? f64x2.add(im, re) : f64x2.sub(im, re);
  }
}

/** Takes the entries of one quarter from the points `at` up to `end`. `place` counts the wanted entries before them. */
type TakeEntries = (place: u32, at: usize, end: usize, quarter: u32) => void;

let firstEntry: u32 = 0;
let endEntry: u32 = 0;
let take: TakeEntries | null = null;

function drainPoints(spectrum: usize, _row: u32, point: u32, end: u32): void {
  for (let quarter: u32 = 0; quarter < 4; quarter++) {
    const offset = quarter * points;
    const from = max(offset + point, firstEntry);
    const to = min(offset + end, endEntry);
    const at = spectrum + (from - offset) * POINT;
    if (from < to) changetype<TakeEntries>(take)(from - firstEntry, at, at + (to - from) * POINT, quarter);
  }
}

/** Finishes an inverse transform above the rows, and hands on the entries `from` to `to` − 1. Both are multiples of 4. */
export function drainEntries(spectrum: usize, from: u32, to: u32, taker: TakeEntries): void {
  firstEntry = from;
  endEntry = to;
  take = taker;
  drainFromRows(spectrum, drainPoints);
}
