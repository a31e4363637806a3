// Multiplication and division by 1 + Σ ±q^offset, such as an eta function. A series is held in planes: plane p has
// the balanced 20-bit digit p of every coefficient. Only a carry passes between planes, so each is done on its own,
// within the cache, and a plane is added while any carry is left. Up to 4,000 offsets cannot overflow 32 bits.

const PLANE_BITS: i32 = 20;
const BLOCK_BYTES: usize = 128;

/** Adds the block of 32 digits at `source − offset` to `sums`, for each byte offset up to `reach`. */
function gather(sums: usize, source: usize, offsets: usize, reach: usize): void {
  let s0 = i32x4.splat(0),
    s1 = s0,
    s2 = s0,
    s3 = s0,
    s4 = s0,
    s5 = s0,
    s6 = s0,
    s7 = s0;
  for (let offset = load<u32>(offsets); offset <= reach; offsets += 4, offset = load<u32>(offsets)) {
    const at = source - offset;
    s0 = i32x4.add(s0, v128.load(at));
    s1 = i32x4.add(s1, v128.load(at, 16));
    s2 = i32x4.add(s2, v128.load(at, 32));
    s3 = i32x4.add(s3, v128.load(at, 48));
    s4 = i32x4.add(s4, v128.load(at, 64));
    s5 = i32x4.add(s5, v128.load(at, 80));
    s6 = i32x4.add(s6, v128.load(at, 96));
    s7 = i32x4.add(s7, v128.load(at, 112));
  }
  v128.store(sums, s0);
  v128.store(sums, s1, 16);
  v128.store(sums, s2, 32);
  v128.store(sums, s3, 48);
  v128.store(sums, s4, 64);
  v128.store(sums, s5, 80);
  v128.store(sums, s6, 96);
  v128.store(sums, s7, 112);
}

const ADDED: usize = memory.data(128, 16);
const TAKEN: usize = memory.data(128, 16);

/** Σ of the digits at `at − offset`, over the offsets that stay within the block. */
function gatherNear(at: usize, offsets: usize, within: usize): i32 {
  let sum = 0;
  for (; load<u32>(offsets) <= within; offsets += 4) sum += load<i32>(at - load<u32>(offsets));
  return sum;
}

/** Returns whether any carry is left. */
function sparseBlock(
  out: usize,
  input: usize,
  carries: usize,
  plus: usize,
  minus: usize,
  reach: usize,
  divide: bool,
): bool {
  // A quotient reads its own digits. Those of this block are still zero here, and are added one by one below.
  gather(ADDED, divide ? out : input, divide ? minus : plus, reach);
  gather(TAKEN, divide ? out : input, divide ? plus : minus, reach);
  let anyCarry = 0;
  for (let at: usize = 0; at < BLOCK_BYTES; at += 4) {
    let sum = load<i32>(input + at) + load<i32>(carries + at) + load<i32>(ADDED + at) - load<i32>(TAKEN + at);
    if (divide) sum += gatherNear(out + at, minus, at) - gatherNear(out + at, plus, at);
    const digit = (sum << (32 - PLANE_BITS)) >> (32 - PLANE_BITS);
    const carry = (sum - digit) >> PLANE_BITS;
    store<i32>(out + at, digit);
    store<i32>(carries + at, carry);
    anyCarry |= carry;
  }
  return anyCarry != 0;
}

/**
 * Computes one plane into `out`, which is zero. Planes have `blocks` blocks of 32 digits, after one block of zeros;
 * the input and the carries are zero before block `first`. `plus` and `minus` list byte offsets in increasing order
 * and end with −1. Returns the first block that has a carry left, or `blocks`.
 */
export function sparsePlane(
  out: usize,
  input: usize,
  carries: usize,
  first: u32,
  blocks: u32,
  plus: usize,
  minus: usize,
  divide: bool,
): u32 {
  let firstCarry = blocks;
  for (let block = first; block < blocks; block++) {
    const at = block * BLOCK_BYTES;
    const reach = (block - first + 1) * BLOCK_BYTES;
    if (sparseBlock(out + at, input + at, carries + at, plus, minus, reach, divide))
      firstCarry = min(firstCarry, block);
  }
  return firstCarry;
}

function planesToRow(row: usize, width: u32, digit: usize, stride: usize, planes: u32): void {
  const end = row + (width << 2);
  let pending: i64 = 0;
  let filled: i64 = 0;
  for (; planes; planes--, digit += stride) {
    pending += (<i64>load<i32>(digit)) << filled;
    filled += PLANE_BITS;
    if (filled < 32) continue;
    store<i32>(row, <i32>pending);
    row += 4;
    pending >>= 32;
    filled -= 32;
  }
  for (; row < end; row += 4, pending >>= 32) store<i32>(row, <i32>pending);
}

/** Joins planes that are `stride` bytes apart into rows of more than 20·planes bits. */
export function planesToRows(rows: usize, width: u32, first: usize, stride: usize, planes: u32, count: u32): void {
  for (let index: u32 = 0; index < count; index++) {
    planesToRow(rows + index * (width << 2), width, first + (index << 2), stride, planes);
  }
}
