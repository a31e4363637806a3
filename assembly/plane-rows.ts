// Planes of digits, held in doubles, to rows of limbs. Four rows are carried side by side. docs/bounds.md shows that
// nothing rounds.
import { ROUNDER } from "./plan";

const LIMB: f64 = 4294967296.0;

class Limb {
  /** Stores the first 32 bits of the fraction of each of two sums, in two rows. */
  @inline static store(at: usize, rowBytes: usize, sums: v128, rounder: v128): void {
    const words = f64x2.add(sums, rounder);
    v128.store32_lane(at, words, 0);
    v128.store32_lane(at + rowBytes, words, 2);
  }
}

/**
 * Rounds the digits, which are at most 2⁴⁷ in size, and joins them into rows of `width` limbs. The planes are `bits` bits
 * and `stride` bytes apart. It reads and writes a multiple of four rows.
 */
export function planesToRows(
  row: usize,
  width: u32,
  first: usize,
  stride: usize,
  planes: u32,
  bits: u32,
  count: u32,
): void {
  const rowBytes = width << 2;
  const radix = f64x2.splat(<f64>((<i64>1) << bits));
  const overLimb = f64x2.splat(1 / LIMB);
  const rounder = f64x2.splat(ROUNDER / LIMB);
  const end = first + (count << 3);
  do {
    // A unit is the lowest bit of the next limb, so this limb is the fraction of a sum.
    let scale = overLimb;
    let low = f64x2.splat(0);
    let high = low;
    let digits = first;
    let position: u32 = 0;
    let done: u32 = 0;
    do {
      let lowCarry = f64x2.splat(0);
      let highCarry = lowCarry;
      done += 32;
      for (const reach = min(done, planes * bits); position < reach; position += bits, digits += stride) {
        const lowTerm = f64x2.mul(f64x2.nearest(v128.load(digits)), scale);
        const highTerm = f64x2.mul(f64x2.nearest(v128.load(digits, 16)), scale);
        const lowWhole = f64x2.floor(lowTerm);
        const highWhole = f64x2.floor(highTerm);
        low = f64x2.add(low, f64x2.sub(lowTerm, lowWhole));
        high = f64x2.add(high, f64x2.sub(highTerm, highWhole));
        lowCarry = f64x2.add(lowCarry, lowWhole);
        highCarry = f64x2.add(highCarry, highWhole);
        scale = f64x2.mul(scale, radix);
      }
      Limb.store(row, rowBytes, low, rounder);
      Limb.store(row + 2 * rowBytes, rowBytes, high, rounder);
      low = f64x2.mul(f64x2.add(lowCarry, f64x2.floor(low)), overLimb);
      high = f64x2.mul(f64x2.add(highCarry, f64x2.floor(high)), overLimb);
      scale = f64x2.mul(scale, overLimb);
      row += 4;
    } while (done < width << 5);
    row += 3 * rowBytes;
    first += 32;
  } while (first < end);
}
