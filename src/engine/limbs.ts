/** An integer as little-endian 32-bit limbs in two's complement, at least one. Never changed once made. */
export type Limbs = Int32Array;

/** Bits that the number in `count` limbs from `start` needs, its sign bit included. */
export function limbBits(words: Int32Array, start = 0, count = words.length): number {
  let top = start + count - 1;
  const sign = words[top] >> 31;
  while (top > start && words[top] === sign) top--;
  return 32 * (top - start) + 33 - Math.clz32(words[top] ^ sign);
}

/** That number without redundant sign limbs, sharing its words. */
export function trim(words: Int32Array, start = 0, count = words.length): Limbs {
  const needed = Math.ceil(limbBits(words, start, count) / 32);
  return needed === words.length ? words : words.subarray(start, start + needed);
}

/** The same limbs if `flip` is 0, and if it is −1 a copy with every bit flipped. */
export function flipAll(limbs: Int32Array, flip: 0 | -1): Int32Array {
  if (!flip) return limbs;
  const flipped = new Int32Array(limbs.length);
  for (let index = 0; index < limbs.length; index++) flipped[index] = ~limbs[index];
  return flipped;
}

/**
 * Writes a + b, or a − b when `flip` is −1, into `count` limbs of `out`. Operands are (array, start, length). The carry that
 * it returns lets another call go on with the next limbs.
 */
export function addInto(
  out: Int32Array,
  at: number,
  count: number,
  a: Int32Array,
  aStart: number,
  aCount: number,
  b: Int32Array,
  bStart: number,
  bCount: number,
  flip: 0 | -1,
  carry = flip & 1,
): number {
  const aSign = a[aStart + aCount - 1] >> 31;
  const bSign = b[bStart + bCount - 1] >> 31;
  for (let index = 0; index < count; index++) {
    const x = index < aCount ? a[aStart + index] : aSign;
    const y = (index < bCount ? b[bStart + index] : bSign) ^ flip;
    const sum = (x + y + carry) | 0;
    out[at + index] = sum;
    carry = ((x & y) | ((x | y) & ~sum)) >>> 31;
  }
  return carry;
}

export function addLimbs(a: Limbs, b: Limbs, flip: 0 | -1): Limbs {
  const out = new Int32Array(Math.max(a.length, b.length) + 1);
  addInto(out, 0, out.length, a, 0, a.length, b, 0, b.length, flip);
  return trim(out);
}

/** Writes ⌊a·2^shift⌋ into `count` zeroed limbs of `out`. */
export function shiftInto(
  out: Int32Array,
  at: number,
  count: number,
  a: Int32Array,
  start: number,
  aCount: number,
  shift: number,
): void {
  const whole = Math.floor(shift / 32) | 0;
  const bits = (shift - 32 * whole) | 0;
  const sign = a[start + aCount - 1] >> 31;
  if (!bits && whole >= 0 && aCount > 64) {
    const copied = Math.min(aCount, count - whole);
    out.set(a.subarray(start, start + copied), at + whole);
    out.fill(sign, at + whole + copied, at + count);
    return;
  }
  let below = whole >= 0 ? 0 : -whole <= aCount ? a[start - whole - 1] : sign;
  for (let index = Math.max(whole, 0); index < count; index++) {
    const limb = index - whole < aCount ? a[start + index - whole] : sign;
    out[at + index] = (limb << bits) | ((below >>> 1) >>> (31 - bits));
    below = limb;
  }
}

/** ⌊a·2^shift⌋, for a shift of either sign. */
export function shiftLimbs(a: Limbs, shift: number): Limbs {
  const bits = limbBits(a) + shift;
  if (bits <= 1) return Int32Array.of(a[a.length - 1] >> 31);
  if (shift < 0 && shift % 32 === 0) return a.subarray(-shift / 32);
  const out = new Int32Array(Math.ceil(bits / 32));
  shiftInto(out, 0, out.length, a, 0, a.length, shift);
  return out;
}

/** Limbs of a shifted operand that are made at a time. */
const STRETCH = 1 << 10;

/** ⌊a·2^aShift⌋ + ⌊b·2^bShift⌋, or their difference when `flip` is −1. Neither is made whole, as new pages are slow. */
export function addShiftedLimbs(a: Limbs, aShift: number, b: Limbs, bShift: number, flip: 0 | -1): Limbs {
  const out = new Int32Array(Math.ceil(Math.max(limbBits(a) + aShift, limbBits(b) + bShift, 1) / 32) + 1);
  shiftInto(out, 0, out.length, a, 0, a.length, aShift);
  const part = new Int32Array(Math.min(STRETCH, out.length));
  let carry = flip & 1;
  for (let from = 0; from < out.length; from += STRETCH) {
    const count = Math.min(STRETCH, out.length - from);
    const shift = bShift - 32 * from;
    part.fill(0);
    if (shift < 32 * count) shiftInto(part, 0, count, b, 0, b.length, shift);
    carry = addInto(out, from, count, out, from, count, part, 0, count, flip, carry);
  }
  return trim(out);
}

/** Bits `from` to `to` − 1, as a number that is not negative. */
export function bitField(a: Limbs, from: number, to: number): Limbs {
  const whole = Math.floor((to - from) / 32);
  const out = new Int32Array(whole + 1);
  shiftInto(out, 0, out.length, a, 0, a.length, -from || 0);
  out[whole] &= ~(-1 << ((to - from) % 32));
  return trim(out);
}

/** The power of 2 in the number in `count` limbs from `start`; infinite for zero. */
export function trailingZeros(words: Int32Array, start = 0, count = words.length): number {
  for (let index = 0; index < count; index++) {
    const limb = words[start + index];
    if (limb) return 32 * index + 31 - Math.clz32(limb & -limb);
  }
  return Infinity;
}
