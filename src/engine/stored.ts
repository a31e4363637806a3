// Integers that stay in the arena from one step to the next, so that a whole tree of products copies nothing out.
import type { Arena } from "./arena.js";
import { PRODUCT_THRESHOLDS } from "./fitted.js";
import type { Address } from "./kernel.js";
import { limbBits, type Limbs, trim } from "./limbs.js";
import { carriedLimbs, type Plan, planTransform, POINT_BYTES, type Workload } from "./transform-plan.js";

/** Limbs in the arena, followed by two limbs of sign. `bits` counts the sign bit, and may be too high. */
export interface Stored {
  readonly address: Address;
  readonly bits: number;
}

/** The part of a product that is wanted. */
export interface Window {
  /** Below this bit the product may be changed by less than 2^from, which allows a shorter transform. */
  readonly from: number;
  /** From this bit on it may be anything. */
  readonly to: number;
}

/** Spectra of one operation may take this much; larger products are split. */
export const SPECTRA_BYTES = 2 ** 29;
const SIGN_LIMBS = 2;
/** Fewer zero limbs than this are multiplied like any others. */
const LEAST_SKIPPED_LIMBS = 16;
/** This keeps the two spectra of a product in different sets of the cache. */
const SPECTRUM_GAP = 256;
/** Digits past a transform's length wrap around to the bottom, as sums that are less than this longer than a digit. */
const WRAP_MARGIN_BITS = 128;
/** Scratch bytes of a schoolbook product: a limb is 4/3 digits, each a double, with its sum or its term. */
const SCHOOLBOOK_SCRATCH = { perLongLimb: 22, perShortLimb: 56, fixed: 512 };

/** Limbs that hold the number, without those of sign that follow. */
export function limbCount({ bits }: { readonly bits: number }): number {
  return Math.ceil(bits / 32);
}

/** Copies a number into the arena. */
export function store(space: Arena, limbs: Limbs): Stored {
  return { address: space.place(limbs), bits: limbBits(limbs) };
}

/** Copies a number out. */
export function load(space: Arena, number: Stored): Limbs {
  return space.readNumber(number.address, limbCount(number));
}

/** Copies out numbers that lie close together, in the order of their addresses. They share one buffer. */
export function loadAll(space: Arena, numbers: readonly Stored[]): Limbs[] {
  if (!numbers.length) return [];
  const first = numbers[0].address;
  const last = numbers[numbers.length - 1];
  const words = space.read(first, (last.address - first) / 4 + limbCount(last));
  return numbers.map((number) => trim(words, (number.address - first) / 4, limbCount(number)));
}

/** The number in `count` limbs, which has or is followed by its limbs of sign. */
export function storedAt(space: Arena, address: Address, count: number): Stored {
  return { address, bits: limbBits(space.words, address >>> 2, count) };
}

/** The number in `count` limbs, after writing its limbs of sign. */
export function withSignLimbs(space: Arena, address: Address, count: number): Stored {
  const end = (address >>> 2) + count;
  space.words[end] = space.words[end + 1] = space.words[end - 1] >> 31;
  return storedAt(space, address, count);
}

/** ⌊number/2^(32·limbs)⌋, which shares its limbs. If none is left it lacks a limb of sign, which products do not read. */
export function dropLimbs(number: Stored, limbs: number): Stored {
  const dropped = Math.min(limbs, limbCount(number));
  return { address: number.address + 4 * dropped, bits: Math.max(1, number.bits - 32 * dropped) };
}

/** Frees the arena from `mark` on, but for these numbers, which move down. They must be in the order of their addresses. */
export function keepOnly(space: Arena, mark: Address, numbers: readonly Stored[]): Stored[] {
  let end = mark;
  const kept = numbers.map((number) => {
    const address = end;
    const count = limbCount(number) + SIGN_LIMBS;
    space.kernel.moveLimbs(address, number.address, count);
    end += 4 * count;
    return { address, bits: number.bits };
  });
  space.mark = mark;
  space.take(end - mark);
  return kept;
}

/**
 * Runs `attempt` with digits as wide as random operands allow, then, if it finds their norms too large, with
 * worst-case digits. Undefined if no transform is long enough.
 */
export function withPlan<T>(space: Arena, work: Workload, attempt: (plan: Plan) => T | undefined): T | undefined {
  const plan = planTransform(work);
  if (!plan) return undefined;
  const { mark } = space;
  space.configure(plan);
  const result = attempt(plan);
  if (result) return result;
  if (work.density === undefined) throw new Error("a transform failed its bound with worst-case digits");
  space.mark = mark;
  return withPlan(space, { ...work, density: undefined }, attempt);
}

/** Limbs that the kernel fills with a product whose longer operand has so many. */
export function outputLimbs(plan: Plan, cutLimbs: number): number {
  return (Math.ceil(cutLimbs / plan.piece) - 1) * plan.piece + carriedLimbs(plan);
}

function schoolbookProduct(space: Arena, a: Stored, b: Stored): Stored {
  const aLimbs = limbCount(a);
  const bLimbs = limbCount(b);
  const count = aLimbs + bLimbs;
  const out = space.take(4 * count);
  const { mark } = space;
  if (aLimbs === 1) space.kernel.limbProduct(out, space.words[a.address >>> 2], b.address, bLimbs);
  else {
    const { perLongLimb, perShortLimb, fixed } = SCHOOLBOOK_SCRATCH;
    const scratch = space.take(perLongLimb * bLimbs + perShortLimb * aLimbs + fixed);
    space.kernel.schoolbookProduct(out, a.address, aLimbs, b.address, bLimbs, scratch);
  }
  space.mark = mark;
  return withSignLimbs(space, out, count);
}

/** The lowest limbs of a number, as a number of their own with a sign. */
function lowLimbs(space: Arena, address: Address, count: number): Stored {
  return store(space, space.read(address, count));
}

/**
 * A transform of N bits gives R = a·b − (2^N + 1)·H, where H is what wrapped around. H is short, and equals a·b − R
 * modulo any power of 2 up to 2^N. So a short product finds it, and this adds it back to the `count` limbs of R.
 */
function mendOverflow(space: Arena, plan: Plan, a: Stored, b: Stored, out: Address, count: number): void {
  const { kernel } = space;
  const limbs = Math.ceil((plan.overflowBits + WRAP_MARGIN_BITS) / 32);
  const [lowA, lowB] = [a, b].map((number) => lowLimbs(space, number.address, Math.min(limbs, limbCount(number))));
  const low = storedProduct(space, lowA, lowB);
  // The complement of H is R plus the complement of a·b.
  const wrapped = space.take(4 * limbs);
  const { words } = space;
  const lowTop = limbCount(low);
  const first = wrapped >>> 2;
  for (let limb = 0; limb < limbs; limb++) words[first + limb] = ~words[(low.address >>> 2) + Math.min(limb, lowTop)];
  kernel.addLimbs(wrapped, wrapped + 4 * limbs, out, limbs);
  for (let limb = first; limb < first + limbs; limb++) words[limb] = ~words[limb];
  const end = out + 4 * count;
  kernel.addLimbs(out, end, wrapped, limbs);
  kernel.addLimbs(out + (plan.points * plan.digitBits) / 2, end, wrapped, limbs);
}

/**
 * a·b, or undefined if the operands are too long for one transform. `density` is the share of their bits that are
 * expected to be neither padding nor sign. With a window, the limbs are there up to its end.
 */
export function productByTransform(
  space: Arena,
  a: Stored,
  b: Stored,
  density: number,
  window?: Window,
): Stored | undefined {
  if (a.bits > b.bits) return productByTransform(space, b, a, density, window);
  const isSquare = a.address === b.address && a.bits === b.bits;
  const spectra = isSquare ? 1 : 2;
  const wrapBits = window && Math.max(a.bits + b.bits - window.from + WRAP_MARGIN_BITS, b.bits, window.to);
  const work: Workload = {
    wholeBits: a.bits,
    cutBits: b.bits,
    wrapBits: window && window.from > WRAP_MARGIN_BITS ? wrapBits : undefined,
    mayOverflow: !window,
    once: spectra - 1,
    perPiece: 2,
    products: 1,
    terms: 1,
    density,
    mostPoints: SPECTRA_BYTES / POINT_BYTES / spectra,
    mostDepth: space.rootsDepth,
  };
  return withPlan(space, work, (plan) => {
    const bLimbs = limbCount(b);
    const count = outputLimbs(plan, bLimbs);
    const wantedBits = window?.to ?? (plan.overflowBits && a.bits + b.bits + 2 * WRAP_MARGIN_BITS);
    const wanted = Math.max(count, Math.ceil(wantedBits / 32) + SIGN_LIMBS);
    const out = space.take(4 * wanted);
    const { mark } = space;
    const spectrumBytes = plan.points * POINT_BYTES + SPECTRUM_GAP;
    const spectrum = space.take(spectra * spectrumBytes);
    const other = isSquare ? spectrum : spectrum + spectrumBytes;
    const spare = plan.piece < bLimbs ? space.take(4 * carriedLimbs(plan)) : 0;
    const aLimbs = limbCount(a);
    const operands = { out, a: a.address, aLimbs, b: b.address, bLimbs, spectrum, other, spare };
    const norms = space.transformProduct(plan, operands);
    space.mark = mark;
    if (!(norms < plan.normLimit)) return undefined;
    const start = out >>> 2;
    if (wanted > count) space.words.fill(space.words[start + count - 1] >> 31, start + count, start + wanted);
    if (!plan.overflowBits) return storedAt(space, out, Math.min(count, aLimbs + bLimbs));
    space.borrow(() => mendOverflow(space, plan, a, b, out, wanted));
    return storedAt(space, out, wanted);
  });
}

/** a·b, of any size that the arena can hold. */
export function storedProduct(space: Arena, a: Stored, b: Stored, density = 1): Stored {
  if (a.bits > b.bits) return storedProduct(space, b, a, density);
  if (limbCount(a) <= PRODUCT_THRESHOLDS.schoolbookLimbs) return schoolbookProduct(space, a, b);
  const aZeros = zeroLimbs(space, a);
  const bZeros = zeroLimbs(space, b);
  const zeros = aZeros + bZeros;
  if (zeros < LEAST_SKIPPED_LIMBS)
    return productByTransform(space, a, b, density) ?? productByHalves(space, a, b, density);
  // Every product is the first thing that its method takes, so this room lies just below it.
  space.takeZeroed(4 * zeros);
  const { address, bits } = storedProduct(space, dropLimbs(a, aZeros), dropLimbs(b, bZeros), density);
  return { address: address - 4 * zeros, bits: bits + 32 * zeros };
}

/** a·b, or anything that agrees with it in the window. */
export function windowProduct(space: Arena, a: Stored, b: Stored, window: Window): Stored {
  const isLong = Math.min(limbCount(a), limbCount(b)) > PRODUCT_THRESHOLDS.schoolbookLimbs;
  return (isLong ? productByTransform(space, a, b, 1, window) : undefined) ?? storedProduct(space, a, b);
}

/** The zero limbs at the low end of a number, short of its top limb. */
function zeroLimbs({ words }: Arena, number: Stored): number {
  const first = number.address >>> 2;
  const top = first + limbCount(number) - 1;
  let at = first;
  while (at < top && !words[at]) at++;
  return at - first;
}

/** number mod 2^(32·count), for a number that has more limbs than that. */
export function unsignedLow(space: Arena, number: Stored, count: number): Stored {
  const low = space.take(4 * (count + 1));
  space.kernel.moveLimbs(low, number.address, count);
  space.words[(low >>> 2) + count] = 0;
  return withSignLimbs(space, low, count + 1);
}

function productByHalves(space: Arena, a: Stored, b: Stored, density: number): Stored {
  const half = limbCount(a) >> 1;
  const count = limbCount(a) + limbCount(b) + SIGN_LIMBS;
  const out = space.takeZeroed(4 * count);
  const addProduct = (part: Stored, place: number): void => {
    const product = storedProduct(space, part, b, density);
    space.kernel.addLimbs(out + 4 * place, out + 4 * count, product.address, limbCount(product));
  };
  space.borrow(() => addProduct(dropLimbs(a, half), half));
  space.borrow(() => addProduct(unsignedLow(space, a, half), 0));
  return storedAt(space, out, count);
}

/** a + b. */
export function storedSum(space: Arena, a: Stored, b: Stored): Stored {
  if (a.bits < b.bits) return storedSum(space, b, a);
  const count = limbCount(a) + SIGN_LIMBS + 1;
  const out = space.take(4 * count);
  const start = out >>> 2;
  space.kernel.moveLimbs(out, a.address, count - 1);
  space.words[start + count - 1] = space.words[start + count - 2];
  space.kernel.addLimbs(out, out + 4 * count, b.address, limbCount(b));
  return storedAt(space, out, count);
}
