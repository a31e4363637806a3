// Products of two vectors of short entries, digit by digit. Plane p has the balanced digit p of every row, and is
// transformed along the rows on its own. A single long product would also transform the zeros between the rows.
import { digitBits, POINT, points } from "./plan";
import { drainEntries, Quarters } from "./quarters";
import { Residues } from "./residues";
import { fillToRows } from "./transform";

/** Points that are done together. It matches src/engine/planes.ts. */
const TILE: u32 = 64;

/** The rows that a plane comes from. */
let rows: usize = 0;
let rowWidth: usize = 0;
let rowCount: u32 = 0;
let plane: u32 = 0;
let planeSquares: f64 = 0;

/** An operand starts at row 0, and is followed by a tile of zero rows. */
function tileAt(row: u32): usize {
  return rows + min(row, rowCount) * rowWidth;
}

class Tile {
  /** A word from each of two neighbouring rows, and then from two others. */
  @inline static words(first: usize, second: usize, rowBytes: usize): v128 {
    const two = v128.load32_lane(first + rowBytes, v128.load32_zero(first), 1);
    return v128.load32_lane(second + rowBytes, v128.load32_lane(second, two, 2), 3);
  }

  /** A digit is its own bits, read as signed, plus the bit below them. `raise` moves them to the top of the word. */
  @inline static digits(words: v128, raise: v128, drop: i32, mask: v128): v128 {
    const wider = v128.and(i32x4.shr_s(i32x4.mul(words, raise), drop), mask);
    return i32x4.sub(wider, i32x4.shr_s(wider, 1));
  }
}

/** A constant that an engine would build anew at each use, were it not read from memory. */
const HALVES: usize = memory.data<f64>([0.7071067811865476, -0.7071067811865476], 16);

/** Fills a tile of one plane, and returns the sum of the squares of its digits. */
function splitTile(spectrum: usize, from: u32): f64 {
  const rowBytes = rowWidth;
  const below = <i32>(plane * digitBits) - 1;
  // The top digit ends with its row, and the lowest has no bit below it.
  const length = min<i32>(digitBits, <i32>(rowBytes << 3) - below - 1);
  const raise = i32x4.splat(1 << (31 - (below & 7) - length));
  const mask = i32x4.splat(plane ? -1 : -2);
  const a = tileAt(from) + (below >> 3);
  const b = tileAt(from + points) + (below >> 3);
  const c = tileAt(from + 2 * points) + (below >> 3);
  const d = tileAt(from + 3 * points) + (below >> 3);
  const hasUpperHalf = from + 2 * points < rowCount;
  const half = v128.load64_splat(HALVES);
  const halves = v128.load(HALVES);
  let squares = f64x2.splat(0);
  let point = spectrum + from * POINT;
  let at: usize = 0;
  do {
    const lower = Tile.digits(Tile.words(a + at, b + at, rowBytes), raise, 31 - length, mask);
    const first = Residues.lower(lower);
    const second = Residues.upper(lower);
    squares = f64x2.add(squares, f64x2.add(f64x2.mul(first, first), f64x2.mul(second, second)));
    if (hasUpperHalf) {
      const upper = Tile.digits(Tile.words(c + at, d + at, rowBytes), raise, 31 - length, mask);
      const third = Residues.lower(upper);
      const fourth = Residues.upper(upper);
      squares = f64x2.add(squares, f64x2.add(f64x2.mul(third, third), f64x2.mul(fourth, fourth)));
      Quarters.store(point, first, second, third, fourth, half);
    } else Quarters.storeLower(point, first, second, halves);
    at += 2 * rowBytes;
    point += 2 * POINT;
  } while (at < TILE * rowBytes);
  return f64x2.extract_lane(squares, 0) + f64x2.extract_lane(squares, 1);
}

function splitTiles(spectrum: usize, from: u32, to: u32): void {
  for (; from < to; from += TILE) planeSquares += splitTile(spectrum, from);
}

/** Starts the transform of one digit of each of `count` rows. Returns the sum of the squares of those digits. */
export function splitPlane(spectrum: usize, digit: u32, source: usize, rowBytes: usize, count: u32): f64 {
  rows = source;
  rowWidth = rowBytes;
  rowCount = count;
  plane = digit;
  planeSquares = 0;
  fillToRows(spectrum, splitTiles);
  return planeSquares;
}

let digitsOut: usize = 0;

function scaleQuarter(place: u32, at: usize, end: usize, quarter: u32): void {
  // The transform goes down to single points, and the split into lanes is one more level.
  const scale = f64x2.splat((quarter & 1 ? Math.SQRT1_2 : 1) / <f64>(2 * points));
  let out = digitsOut + (place << 3);
  do {
    v128.store(out, f64x2.mul(Quarters.entries(at, quarter), scale));
    out += 16;
    at += 2 * POINT;
  } while (at < end);
}

/** Finishes the inverse, and writes the entries `from` to `to` − 1, which are multiples of 4, as unrounded doubles. */
export function drainPlane(out: usize, spectrum: usize, from: u32, to: u32): void {
  digitsOut = out;
  drainEntries(spectrum, from, to, scaleQuarter);
}
