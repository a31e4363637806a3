// Node v of the tree reduces modulo x^n − w⁴. Its entry holds w, w² and w³ as points; its children are 4v to 4v + 3.

/** The table starts past the static data. */
export const TWIDDLES: usize = 1 << 17;
export const NODE: usize = 96;

export function staticBytes(): usize {
  return __heap_base;
}

const COARSE_BITS: u32 = 10;
const COARSE: usize = memory.data(32 << COARSE_BITS, 16);

/** Where the host writes each 1024th root of unity: cos, sin, and what rounding took from each. */
export function coarseRoots(): usize {
  return COARSE;
}

/** Stores exp(2πi·turn/2^bits) in lane 0, and that times the rotation by `apart`/2^bits in lane 1. */
export function storeRoots(at: usize, turn: u32, apart: u32, bits: u32): void {
  const first = turn << (32 - bits);
  const second = (turn + apart) << (32 - bits);
  const a = COARSE + ((first >>> (32 - COARSE_BITS)) << 5);
  const b = COARSE + ((second >>> (32 - COARSE_BITS)) << 5);
  const fine = v128.and(i32x4(first, second, 0, 0), i32x4.splat((1 << (32 - COARSE_BITS)) - 1));
  const angle = f64x2.mul(f64x2.convert_low_i32x4_s(fine), f64x2.splat(Math.PI / 2147483648.0));
  const square = f64x2.mul(angle, angle);
  // The angle is below 0.0062, so the omitted Taylor terms are below 10⁻¹⁹.
  let sin = f64x2.add(f64x2.splat(-1.0 / 6), f64x2.mul(square, f64x2.splat(1.0 / 120)));
  sin = f64x2.add(angle, f64x2.mul(f64x2.mul(angle, square), sin));
  let cosLessOne = f64x2.add(f64x2.splat(1.0 / 24), f64x2.mul(square, f64x2.splat(-1.0 / 720)));
  cosLessOne = f64x2.mul(square, f64x2.add(f64x2.splat(-0.5), f64x2.mul(square, cosLessOne)));

  const re = f64x2(load<f64>(a), load<f64>(b));
  const im = f64x2(load<f64>(a, 8), load<f64>(b, 8));
  const reLow = f64x2(load<f64>(a, 16), load<f64>(b, 16));
  const imLow = f64x2(load<f64>(a, 24), load<f64>(b, 24));
  // The small parts are added first, so that only the last addition rounds at full size.
  v128.store(at, f64x2.add(re, f64x2.add(reLow, f64x2.sub(f64x2.mul(re, cosLessOne), f64x2.mul(im, sin)))));
  v128.store(at, f64x2.add(im, f64x2.add(imLow, f64x2.add(f64x2.mul(im, cosLessOne), f64x2.mul(re, sin)))), 16);
}

export function reverseBits(value: u32): u32 {
  value = ((value & 0x55555555) << 1) | ((value >>> 1) & 0x55555555);
  value = ((value & 0x33333333) << 2) | ((value >>> 2) & 0x33333333);
  value = ((value & 0x0f0f0f0f) << 4) | ((value >>> 4) & 0x0f0f0f0f);
  return bswap<u32>(value);
}

/** Fills the entries of the nodes 2^level to 2^(level+1) − 1. */
export function fillTwiddles(level: u32): void {
  const count: u32 = 1 << level;
  for (let index: u32 = 0; index < count; index++) {
    const turn = (level ? reverseBits(index) >>> (32 - level) : 0) * 8 + 1;
    const entry = TWIDDLES + (count + index) * NODE;
    storeRoots(entry, turn, 4, level + 5);
    storeRoots(entry + 32, 2 * turn, 8, level + 5);
    storeRoots(entry + 64, 3 * turn, 12, level + 5);
  }
}
