// The leader's side of product-parts.ts: an arena in shared memory, whose long products are made in parts.
import { Arena, LONG_COPY_WORDS, type Operands } from "../arena.js";
import type { Limbs } from "../limbs.js";
import { type Address, FORWARD, FORWARD_OTHER, INVERSE, type Kernel, MULTIPLY } from "../kernel.js";
import { carriedLimbs, type Plan, POINT_BYTES, wholeNorm } from "../transform-plan.js";
import {
  awaitChange,
  type Board,
  BOARD_WORDS,
  type HelpRequest,
  PART_SCRATCH_BYTES,
  type Phase,
  STEP,
  takeParts,
  WORD,
} from "./product-parts.js";
import { sharedKernel } from "./shared-kernel.js";

/** These match assembly/transform.ts. A part has a whole number of strips, or one row. */
const STRIP_BYTES = 256 << 10;
const MAX_PARTS = 32;
/** With fewer strips, a phase is too short to be worth sharing. */
const LEAST_STRIPS = 8;

export class SharedArena extends Arena {
  private readonly board: Board = {
    words: new Int32Array(new SharedArrayBuffer(4 * BOARD_WORDS)),
    norms: new Float64Array(new SharedArrayBuffer(8 * MAX_PARTS)),
  };

  constructor(private readonly shared = sharedKernel()) {
    super(shared.kernel);
  }

  /** Runs `work`, with the help of the threads that `invite` sends the request to, as soon as they are free. */
  withHelp<T>(invite: (request: HelpRequest) => void, work: () => T): T {
    const { board } = this;
    invite({ module: this.shared.module, memory: this.shared.memory, board, turn: board.words[WORD.turn] });
    try {
      return work();
    } finally {
      Atomics.add(board.words, WORD.turn, 1);
      this.announce();
    }
  }

  /** V8 copies from and to shared memory by atomic steps, often of one byte. Node's `fill` uses memcpy. */
  override read(address: Address, count: number): Int32Array {
    if (count < LONG_COPY_WORDS) return super.read(address, count);
    const copy = Buffer.allocUnsafeSlow(4 * count).fill(new Uint8Array(this.words.buffer, address, 4 * count));
    return new Int32Array(copy.buffer);
  }

  protected override write(address: Address, limbs: Limbs): void {
    if (limbs.length < LONG_COPY_WORDS) return super.write(address, limbs);
    const { buffer, byteOffset, byteLength } = limbs;
    Buffer.from(this.words.buffer, address, byteLength).fill(new Uint8Array(buffer, byteOffset, byteLength));
  }

  private announce(): void {
    Atomics.add(this.board.words, WORD.news, 1);
    Atomics.notify(this.board.words, WORD.news);
  }

  private runPhase(phase: Phase): void {
    const { words } = this.board;
    const [, parts, , stride] = phase;
    words[WORD.pages] = this.words.byteLength / 2 ** 16;
    words.set(phase, WORD.phase);
    Atomics.store(words, WORD.unfinished, parts / stride);
    Atomics.store(words, WORD.unclaimed, parts / stride);
    this.announce();
    takeParts((): Kernel => this.kernel, this.board);
    for (let left = Atomics.load(words, WORD.unfinished); left; left = Atomics.load(words, WORD.unfinished)) {
      awaitChange(words, WORD.unfinished, left);
    }
    if (Atomics.load(words, WORD.failed)) throw new Error("a thread failed in its part of a product");
  }

  override transformProduct(plan: Plan, operands: Operands): number {
    const strips = Math.floor((plan.points * POINT_BYTES) / STRIP_BYTES);
    if (strips < LEAST_STRIPS) return super.transformProduct(plan, operands);
    return this.borrow(() => this.productInParts(plan, operands, Math.min(MAX_PARTS, strips & ~1)));
  }

  /** The steps of `transformProduct` in assembly/products.ts. */
  private productInParts(plan: Plan, operands: Operands, parts: number): number {
    const { out, a, aLimbs, b, bLimbs, spectrum, other, spare } = operands;
    const { kernel, board } = this;
    const { piece } = plan;
    const scratch = this.take(MAX_PARTS * PART_SCRATCH_BYTES);
    const shape = [scratch, plan.digitBits, plan.leaf, plan.depth] as const;
    const split = (target: Address, number: Address, limbs: number, from: number, length: number): number => {
      this.runPhase([STEP.split, parts, 0, 1, ...shape, target, number, limbs, from, length]);
      return wholeNorm([...board.norms.subarray(0, parts)]);
    };
    const carry = (at: Address): void => {
      // A part writes a few bytes into the next and puts them back, so neighbours must not run at once.
      for (const parity of [0, 1]) this.runPhase([STEP.carry, parts, parity, 2, ...shape, at, spectrum]);
      for (let part = 0; part < parts; part++) {
        kernel.choosePart(part, parts, scratch + part * PART_SCRATCH_BYTES);
        kernel.addCarries(at);
      }
      kernel.chooseWhole();
    };

    const isSquare = other === spectrum;
    const aNorm = isSquare ? 0 : split(other, a, aLimbs, 0, aLimbs);
    const overlap = carriedLimbs(plan) - piece;
    let bNorm = 0;
    for (let from = 0; from < bLimbs; from += piece) {
      bNorm = Math.max(bNorm, split(spectrum, b, bLimbs, from, piece));
      const steps = FORWARD | MULTIPLY | INVERSE | (isSquare || from ? 0 : FORWARD_OTHER);
      this.runPhase([STEP.rows, MAX_PARTS, 0, 1, ...shape, spectrum, other, steps]);
      const at = out + 4 * from;
      if (from) kernel.moveLimbs(spare, at, overlap);
      carry(at);
      if (from) kernel.addLimbs(at, at + 4 * carriedLimbs(plan), spare, overlap);
    }
    return bNorm * (isSquare ? bNorm : aNorm);
  }
}
