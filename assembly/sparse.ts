// Multiplication and division by a sparse series 1 + Σ c·q^offset, such as an eta function or its cube. A series is
// held in planes: plane p has the balanced digit p of every coefficient, as a double. Only a carry passes between
// planes, so each is done on its own, within the cache, and a plane is added while any carry is left.
import { BLOCK, combine, TERM } from "./digits";
import { ROUNDER } from "./plan";

const SUMS: usize = memory.data(<i32>BLOCK, 16);

/** Planes have a block of zeros before them. */
@unmanaged
class SparsePass {
  radix: f64;
  carries: usize;
  blocks: u32;
  /** Terms as `combine` takes them, by increasing offset, each with minus its offset in bytes. Offsets end with 2³¹. */
  terms: usize;
  /** The first term whose offset is a block or more. */
  farTerms: usize;
}

function offsetOf(term: usize): usize {
  return 0 - load<u32>(term, 8);
}

/** Sets SUMS to the sum of the terms, each on the block at `block` less its offset. */
function gather(block: usize, terms: usize, termsEnd: usize): void {
  combine(SUMS - block, block, block + 1, terms, termsEnd);
}

/** Returns whether any carry is left. */
function multiplyBlock(block: usize, carries: usize, pass: SparsePass, termsEnd: usize): bool {
  gather(block, pass.terms, termsEnd);
  const rounder = f64x2.splat(ROUNDER * pass.radix);
  const reciprocal = f64x2.splat(1 / pass.radix);
  let anyCarry = f64x2.splat(0);
  let at: usize = 0;
  do {
    const sum = f64x2.add(f64x2.add(v128.load(block + at), v128.load(carries + at)), v128.load(SUMS + at));
    const upper = f64x2.sub(f64x2.add(sum, rounder), rounder);
    v128.store(block + at, f64x2.sub(sum, upper));
    v128.store(carries + at, f64x2.mul(upper, reciprocal));
    anyCarry = v128.or(anyCarry, upper);
  } while ((at += 16) < BLOCK);
  return v128.any_true(anyCarry);
}

/** A quotient reads its own digits, so the terms that reach into the same block are added digit by digit. */
function divideBlock(block: usize, carries: usize, pass: SparsePass, termsEnd: usize): bool {
  const nearTerms = pass.terms;
  const farTerms = pass.farTerms;
  gather(block, farTerms, termsEnd);
  const rounder = ROUNDER * pass.radix;
  const reciprocal = 1 / pass.radix;
  let anyCarry: u64 = 0;
  let at: usize = 0;
  do {
    let sum = load<f64>(block + at) + load<f64>(carries + at) - load<f64>(SUMS + at);
    // The nearest comes last, as it waits for the digit before.
    for (let term = farTerms; term > nearTerms;) {
      term -= TERM;
      sum -= load<f64>(term) * load<f64>(block + at - offsetOf(term));
    }
    const upper = sum + rounder - rounder;
    store<f64>(block + at, sum - upper);
    store<f64>(carries + at, upper * reciprocal);
    anyCarry |= reinterpret<u64>(upper);
  } while ((at += 8) < BLOCK);
  return anyCarry != 0;
}

/**
 * Multiplies or divides one plane in place. It and the carries are zero before block `first`. Returns the first block
 * that has a carry left, or the number of blocks.
 */
export function sparsePlane(plane: usize, first: u32, address: usize, divide: bool): u32 {
  const pass = changetype<SparsePass>(address);
  let firstCarry = pass.blocks;
  let termsEnd = pass.terms;
  // A product goes from the top, so that it reads digits that are not yet changed.
  for (let step = first; step < pass.blocks; step++) {
    const block = divide ? step : pass.blocks - 1 + first - step;
    const reach = (block - first + 1) * BLOCK;
    while (offsetOf(termsEnd) < reach) termsEnd += TERM;
    while (termsEnd > pass.terms && offsetOf(termsEnd - TERM) >= reach) termsEnd -= TERM;
    const at = block * BLOCK;
    const hasCarry = divide
      ? divideBlock(plane + at, pass.carries + at, pass, termsEnd)
      : multiplyBlock(plane + at, pass.carries + at, pass, termsEnd);
    if (hasCarry) firstCarry = min(firstCarry, block);
  }
  return firstCarry;
}
