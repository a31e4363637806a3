import { LimitError } from "../errors.js";
import { type Address, instantiateKernel, type Kernel } from "./kernel.js";
import { limbBits, type Limbs } from "./limbs.js";
import { pulse } from "./progress.js";
import { coarseRootTable } from "./roots-of-unity.js";
import type { Plan } from "./transform-plan.js";

// These two match assembly/twiddles.ts.
const TWIDDLES = 1 << 17;
const NODE_BYTES = 96;

export const LONG_COPY_WORDS = 1024;
const PAGE_BYTES = 1 << 16;
/** Short of 4 GiB, so that no address computed in the kernel wraps. */
const MAX_BYTES = 2 ** 32 - 2 ** 24;
/** An instance's memory never shrinks, so one that used more scratch space than this is dropped when its job ends. */
const KEPT_BYTES = 1 << 26;
const HUGE_BYTES = 1 << 30;
const AMPLE_GROWTH_BYTES = 1 << 26;
/** Scratch space that moves up for more roots leaves its pages behind. So past the first depth, it moves for the second. */
export const ROOM_DEPTHS = { exact: 15, ample: 20 };

/** Where a product by the transform finds its operands and its room. For a square, `other` is `spectrum`. */
export interface Operands {
  readonly out: Address;
  readonly a: Address;
  readonly aLimbs: number;
  readonly b: Address;
  readonly bLimbs: number;
  readonly spectrum: Address;
  readonly other: Address;
  readonly spare: Address;
}

/** The kernel's memory: the twiddle table, then scratch space that lasts for one operation. */
export class Arena {
  /** Replaced when the memory grows, so never held across `take`. */
  words: Int32Array;
  /** The deepest transform that has room for its roots. */
  rootsDepth = 0;
  /** The most scratch space that was ever taken. Pages past it are slow to touch. */
  usedBytes = 0;
  /** Nanoseconds that were lost to methods which were chosen for touching fewer pages. */
  thriftLoss = 0;
  private base = TWIDDLES;
  private top = TWIDDLES;
  private filledLevels = 0;

  constructor(readonly kernel: Kernel = instantiateKernel()) {
    this.words = new Int32Array(kernel.memory.buffer);
  }

  /** Starts an operation, discarding the last one's scratch space. */
  reset(): void {
    pulse();
    this.top = this.base;
  }

  /** Starts an operation whose transforms are no deeper than this. Room for their roots is left, but not yet touched. */
  resetForDepth(depth: number): void {
    this.reset();
    this.rootsDepth = Math.max(this.rootsDepth, depth);
    const room = depth > ROOM_DEPTHS.exact ? Math.max(depth, ROOM_DEPTHS.ample) : depth;
    this.top = this.base = Math.max(this.base, TWIDDLES + (NODE_BYTES << Math.max(0, room - 1)));
    this.grow(this.base);
  }

  /** Makes a plan the kernel's current one. */
  configure({ digitBits, leaf, depth }: Pick<Plan, "digitBits" | "leaf" | "depth">): void {
    // Passes start at every second level of the tree, ending two above the leaves, and at the root.
    const levels = ((depth % 2 ? 0xaaaaaaaa : 0x55555555) & ((1 << (depth - 1)) - 1)) | 1;
    const missing = levels & ~this.filledLevels;
    if (missing) {
      if (!this.filledLevels) new Float64Array(this.words.buffer, this.kernel.coarseRoots()).set(coarseRootTable());
      for (let level = 0; level < depth; level++) if (missing & (1 << level)) this.kernel.fillTwiddles(level);
      this.filledLevels |= missing;
    }
    this.kernel.configureTransform(digitBits, leaf, depth);
  }

  /** out = a·b by the current plan. Returns the product of the operands' norms, on which the error bound rests. */
  transformProduct({ piece }: Plan, { out, a, aLimbs, b, bLimbs, spectrum, other, spare }: Operands): number {
    return this.kernel.transformProduct(out, a, aLimbs, b, bLimbs, piece, spectrum, other, spare);
  }

  /** Where the next `take` starts. Setting it back frees all that was taken since. */
  get mark(): Address {
    return this.top;
  }

  set mark(address: Address) {
    this.top = address;
  }

  /** Reserves space, with at least 16 spare bytes after it for kernels that write whole words. */
  take(bytes: number): number {
    const address = this.top;
    this.top += Math.ceil((bytes + 16) / 64) * 64;
    if (this.top > this.words.length * 4) this.grow(this.top);
    if (this.top - this.base > this.usedBytes) this.usedBytes = this.top - this.base;
    return address;
  }

  /** Runs `use`, then gives back the space that it took. Fresh pages are slow to touch, so reuse matters. */
  borrow<T>(use: () => T): T {
    const { top } = this;
    const result = use();
    this.top = top;
    return result;
  }

  takeZeroed(bytes: number): number {
    const address = this.take(bytes);
    this.words.fill(0, address >>> 2, this.top >>> 2);
    return address;
  }

  /** Copies words in, followed by the sign limbs that kernels may read. */
  place(limbs: Limbs): number {
    const address = this.take(4 * limbs.length);
    const start = address >>> 2;
    this.write(address, limbs);
    this.words[start + limbs.length] = this.words[start + limbs.length + 1] = limbs[limbs.length - 1] >> 31;
    return address;
  }

  protected write(address: Address, limbs: Limbs): void {
    this.words.set(limbs, address >>> 2);
  }

  read(address: number, count: number): Int32Array {
    const start = address >>> 2;
    // Unlike `slice`, the constructor does not clear its memory first, but it is slower to start.
    return count > LONG_COPY_WORDS
      ? new Int32Array(this.words.subarray(start, start + count))
      : this.words.slice(start, start + count);
  }

  /** Copies a number out, without redundant sign limbs. */
  readNumber(address: number, count: number): Limbs {
    return this.read(address, Math.ceil(limbBits(this.words, address >>> 2, count) / 32));
  }

  private grow(bytes: number): void {
    const missing = bytes - this.words.length * 4;
    if (missing <= 0) return;
    const gigabytes = (bytes / 2 ** 30).toFixed(1);
    if (bytes > MAX_BYTES) throw new LimitError(`one step needs ${gigabytes} GiB, past WebAssembly's 4 GiB`);
    // Each growth may cost a full collection, and spare pages cost nothing until they are touched.
    const ample = Math.max(bytes / 8, Math.min(bytes, AMPLE_GROWTH_BYTES));
    const added = Math.min(Math.max(missing, ample), MAX_BYTES - this.words.length * 4);
    try {
      this.kernel.memory.grow(Math.ceil(added / PAGE_BYTES));
    } catch (cause) {
      throw new LimitError(`the system refused the ${gigabytes} GiB of memory that one step needs`, { cause });
    }
    this.words = new Int32Array(this.kernel.memory.buffer);
  }
}

let current: Arena | undefined;

export function arena(): Arena {
  return (current ??= new Arena());
}

/** Later operations run in this arena, or in a new one if it is undefined. */
export function useArena(space: Arena | undefined): void {
  current = space;
}

export function releaseLargeArena(): void {
  if (current && current.usedBytes > KEPT_BYTES) current = undefined;
}

let isReleasePending = false;

/**
 * For a single operation. A loop of them reuses its pages, which are slow to touch anew, so the memory goes when the
 * caller's code next waits. A huge arena goes at once.
 */
export function releaseLargeArenaSoon(): void {
  const bytes = current?.usedBytes ?? 0;
  if (bytes > HUGE_BYTES) return releaseLargeArena();
  if (bytes <= KEPT_BYTES || isReleasePending) return;
  isReleasePending = true;
  queueMicrotask(() => {
    isReleasePending = false;
    releaseLargeArena();
  });
}
