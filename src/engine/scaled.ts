// Long numbers in floating point, within the arena. Write B = 2³². A place is a power of B, so that no step shifts bits.
import type { Arena } from "./arena.js";
import type { Address } from "./kernel.js";
import { dropLimbs, keepOnly, limbCount, type Stored, storedProduct, withSignLimbs, windowProduct } from "./stored.js";

/** number·B^place. */
export interface Scaled {
  readonly number: Stored;
  readonly place: number;
}

/** The places `from` to `to` − 1. */
export interface Places {
  readonly from: number;
  readonly to: number;
}

/** The place past the top limb. If x is not 0, then Bᵉ⁻¹/2 ≤ |x| ≤ Bᵉ/2 for this e. */
export function endPlace({ number, place }: Scaled): number {
  return place + limbCount(number);
}

/** x, to a relative B^−limbs·2⁻³¹. It shares its limbs. */
export function leading(x: Scaled, limbs: number): Scaled {
  const dropped = Math.max(0, limbCount(x.number) - limbs - 2);
  return { number: dropLimbs(x.number, dropped), place: x.place + dropped };
}

/** Runs `make`, and frees all that it took but its result, which must be new. */
export function keepResult(space: Arena, make: () => Scaled): Scaled {
  const { mark } = space;
  const { number, place } = make();
  return { number: keepOnly(space, mark, [number])[0], place };
}

/** a·b, exactly. */
export function scaledProduct(space: Arena, a: Scaled, b: Scaled): Scaled {
  return { number: storedProduct(space, a.number, b.number), place: a.place + b.place };
}

/** A number that equals a·b modulo B^to, to within B^from. */
export function productAt(space: Arena, a: Scaled, b: Scaled, { from, to }: Places): Scaled {
  const place = a.place + b.place;
  const window = { from: 32 * (from - place), to: 32 * (to - place) };
  return { number: windowProduct(space, a.number, b.number, window), place };
}

/** Where the limbs of x at these places lie in a row. They are copied only if x lacks some of them. */
function limbsAt(space: Arena, x: Scaled, { from, to }: Places): Address {
  const end = endPlace(x);
  if (from >= x.place && to <= end) return x.number.address + 4 * (from - x.place);
  const out = space.take(4 * (to - from));
  const { words } = space;
  const source = (place: number): number => (x.number.address >>> 2) + place - x.place;
  const target = (place: number): number => (out >>> 2) + place - from;
  const [first, last] = [x.place, end].map((place) => Math.min(to, Math.max(from, place)));
  words.fill(0, target(from), target(first));
  if (first < last) space.kernel.moveLimbs(4 * target(first), 4 * source(first), last - first);
  words.fill(words[source(end - 1)] >> 31, target(last), target(to));
  return out;
}

/**
 * a + b, or a − b if `flip` is −1, and half of that if `halves`; to within 2·B^from. The operands matter only modulo
 * B^to, and their true sum or difference must be below B^(to − 1)/4 in size.
 */
export function sumAt(space: Arena, a: Scaled, b: Scaled, flip: 0 | -1, places: Places, halves = false): Scaled {
  const count = places.to - places.from;
  const out = space.take(4 * count);
  space.borrow(() => {
    const [first, second] = [a, b].map((x) => limbsAt(space, x, places));
    space.kernel.sumOrDifference(out, first, second, count, flip, Number(halves));
  });
  return { number: withSignLimbs(space, out, count - 1), place: places.from };
}
