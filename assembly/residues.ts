// Rows of integers to their residues modulo primes below 2¹⁶, and back by the Chinese remainder theorem. Either way is a
// product of matrices in doubles, on one tile of rows at a time. docs/bounds.md shows that nothing rounds.
import { Fused } from "./complex";
import { ROUNDER } from "./plan";

// These two match src/engine/residue-system.ts.
const TILE: u32 = 32;
const QUOTIENT_BITS: i64 = 32;

/** A block has one double, or one 64-bit word, for each of 8 rows. */
const BLOCK: usize = 64;
const BLOCKS: u32 = TILE / 8;
/** Two multipliers, which make two sums at once. */
const PAIR: usize = 16;
/** The most terms in a sum that is read from the mantissa of a double. */
const CHUNK: u32 = 31;
/** Two sums for each block of a tile. */
const SUMS: usize = memory.data(<i32>(2 * BLOCKS * BLOCK), 16);
/** A constant that an engine would build anew at each use, were it not read from memory. */
const ROUNDERS: usize = memory.data<f64>([ROUNDER, ROUNDER], 16);

@unmanaged
export class Modulus {
  prime: f64;
  reciprocal: f64;
  /** The sum of the squares of the residues so far. */
  squares: f64;
}

@unmanaged
class ResidueSystem {
  count: u32;
  moduli: usize;
  /** For each pair of primes, `inLimbs` powers of 2³² modulo them. */
  powers: usize;
  inLimbs: u32;
  /** For each pair of columns, the entries of each prime. The columns are `outLimbs` limbs, and then the quotient. */
  idempotents: usize;
  outLimbs: u32;
  /** The balanced limbs of the product of the primes. */
  product: usize;
  /** For each block of a tile, its limbs or its residues as doubles. */
  inputs: usize;
  /** For each pair of columns, and each block of a tile, two blocks of 64-bit words. */
  totals: usize;
}

export class Residues {
  /** `value` less a multiple of the prime, within prime/2 + 2 of zero. */
  @inline static reduce(value: v128, prime: v128, reciprocal: v128, rounder: v128): v128 {
    return Fused.sub(value, f64x2.sub(Fused.add(rounder, value, reciprocal), rounder), prime);
  }

  /** Rounds four residues to 32-bit words. */
  @inline static words(low: v128, high: v128, rounder: v128): v128 {
    return i32x4.shuffle(f64x2.add(low, rounder), f64x2.add(high, rounder), 0, 2, 4, 6);
  }

  @inline static lower(words: v128): v128 {
    return f64x2.convert_low_i32x4_s(words);
  }

  @inline static upper(words: v128): v128 {
    return f64x2.convert_low_i32x4_s(i32x4.shuffle(words, words, 2, 3, 2, 3));
  }
}

class Matrix {
  @inline static put(at: usize, sum: v128, isTotal: bool): void {
    v128.store(at, isTotal ? i64x2.add(v128.load(at), sum) : sum);
  }

  /**
   * For each block of a tile, `stride` bytes apart, two sums of `terms` products. They are stored; or for a total they
   * start from ROUNDER, and their bits are added to what is there.
   */
  @inline static multiply(out: usize, pairs: usize, inputs: usize, stride: usize, terms: u32, isTotal: bool): void {
    const pairsEnd = pairs + terms * PAIR;
    for (const end = out + 2 * BLOCKS * BLOCK; out < end; out += 2 * BLOCK, inputs += stride) {
      let a0 = isTotal ? v128.load(ROUNDERS) : f64x2.splat(0),
        a1 = a0,
        a2 = a0,
        a3 = a0,
        b0 = a0,
        b1 = a0,
        b2 = a0,
        b3 = a0;
      for (let pair = pairs, at = inputs; pair < pairsEnd; pair += PAIR, at += BLOCK) {
        const first = v128.load64_splat(pair);
        const second = v128.load64_splat(pair, 8);
        const x0 = v128.load(at);
        const x1 = v128.load(at, 16);
        const x2 = v128.load(at, 32);
        const x3 = v128.load(at, 48);
        a0 = Fused.add(a0, first, x0);
        b0 = Fused.add(b0, second, x0);
        a1 = Fused.add(a1, first, x1);
        b1 = Fused.add(b1, second, x1);
        a2 = Fused.add(a2, first, x2);
        b2 = Fused.add(b2, second, x2);
        a3 = Fused.add(a3, first, x3);
        b3 = Fused.add(b3, second, x3);
      }
      Matrix.put(out, a0, isTotal);
      Matrix.put(out + 16, a1, isTotal);
      Matrix.put(out + 32, a2, isTotal);
      Matrix.put(out + 48, a3, isTotal);
      Matrix.put(out + 64, b0, isTotal);
      Matrix.put(out + 80, b1, isTotal);
      Matrix.put(out + 96, b2, isTotal);
      Matrix.put(out + 112, b3, isTotal);
    }
  }
}

/** Spreads a tile's balanced limbs: each is its own bits, read as signed, plus the bit below. Returns how many are used. */
function spreadLimbs(inputs: usize, stride: usize, rows: usize, width: u32, limbs: u32): u32 {
  const rowBytes = width << 2;
  let used: u32 = 0;
  for (let limb: u32 = 0; limb < limbs; limb++, inputs += BLOCK, rows += 4) {
    const below = i32x4.splat(limb ? 1 : 0);
    let any = i32x4.splat(0);
    let row: u32 = 0;
    let at = rows - 4;
    do {
      const pairs = v128.load64_lane(at + rowBytes, v128.load64_zero(at), 1);
      const own = i32x4.shuffle(pairs, pairs, 1, 3, 1, 3);
      const borrowed = v128.and(i32x4.shr_u(i32x4.shuffle(pairs, pairs, 0, 2, 0, 2), 31), below);
      const place = inputs + (row >>> 3) * stride + ((row & 7) << 3);
      v128.store(place, f64x2.add(Residues.lower(own), Residues.lower(borrowed)));
      any = v128.or(any, i32x4.add(own, borrowed));
      at += 2 * rowBytes;
    } while ((row += 2) < TILE);
    if (v128.any_true(any)) used = limb + 1;
  }
  return used;
}

function reduceSums(out: usize, sums: usize, modulus: Modulus): void {
  const prime = f64x2.splat(modulus.prime);
  const reciprocal = f64x2.splat(modulus.reciprocal);
  const rounder = v128.load(ROUNDERS);
  let squares = f64x2.splat(0);
  const end = out + 2 * TILE;
  do {
    const first = Residues.reduce(v128.load(sums), prime, reciprocal, rounder);
    const second = Residues.reduce(v128.load(sums, 16), prime, reciprocal, rounder);
    const third = Residues.reduce(v128.load(sums, 32), prime, reciprocal, rounder);
    const fourth = Residues.reduce(v128.load(sums, 48), prime, reciprocal, rounder);
    v128.store(
      out,
      i16x8.narrow_i32x4_s(Residues.words(first, second, rounder), Residues.words(third, fourth, rounder)),
    );
    const lower = Fused.add(f64x2.mul(first, first), second, second);
    squares = f64x2.add(squares, f64x2.add(lower, Fused.add(f64x2.mul(third, third), fourth, fourth)));
    sums += 2 * BLOCK;
  } while ((out += 16) < end);
  modulus.squares += f64x2.extract_lane(squares, 0) + f64x2.extract_lane(squares, 1);
}

function sumPowers(pairs: usize, inputs: usize, stride: usize, terms: u32): void {
  Matrix.multiply(SUMS, pairs, inputs, stride, terms, false);
}

/** Writes the residues of some tiles of rows, whose values fit `inLimbs` limbs. Those of each prime start `stride` on. */
export function rowsToResidues(address: usize, out: usize, stride: usize, rows: usize, width: u32, tiles: u32): void {
  const system = changetype<ResidueSystem>(address);
  const limbs = min(width, system.inLimbs);
  for (; tiles; tiles--, rows += TILE * (width << 2), out += 2 * TILE) {
    const used = spreadLimbs(system.inputs, limbs * BLOCK, rows, width, limbs);
    for (let index: u32 = 0; index < system.count; index++) {
      const pairs = system.powers + (index >>> 1) * system.inLimbs * PAIR;
      if (!(index & 1)) sumPowers(pairs, system.inputs, limbs * BLOCK, used);
      const modulus = changetype<Modulus>(system.moduli + index * offsetof<Modulus>());
      reduceSums(out + index * stride, SUMS + (index & 1) * BLOCK, modulus);
    }
  }
}

function spreadResidues(inputs: usize, residues: usize, stride: usize, count: u32): void {
  for (const end = inputs + count * BLOCK; inputs < end; inputs += BLOCK, residues += stride) {
    let block: u32 = 0;
    do {
      const at = inputs + block * CHUNK * BLOCK;
      const low = v128.load16x4_s(residues + (block << 4));
      const high = v128.load16x4_s(residues + (block << 4), 8);
      v128.store(at, Residues.lower(low));
      v128.store(at, Residues.upper(low), 16);
      v128.store(at, Residues.lower(high), 32);
      v128.store(at, Residues.upper(high), 48);
    } while (++block < BLOCKS);
  }
}

function addIdempotents(totals: usize, pairs: usize, inputs: usize, terms: u32): void {
  Matrix.multiply(totals, pairs, inputs, CHUNK * BLOCK, terms, true);
}

class Totals {
  @inline static of(totals: usize, column: u32): i64 {
    return load<i64>(totals + (column >>> 1) * 2 * BLOCKS * BLOCK + (column & 1) * BLOCK);
  }
}

/** Takes the nearest multiple of the product of the primes from each row of the totals, and carries it. */
function carryTotals(rows: usize, system: ResidueSystem): void {
  const limbs = system.outLimbs;
  const product = system.product;
  for (let row: u32 = 0; row < TILE; row++, rows += limbs << 2) {
    const totals = system.totals + (row >>> 3) * 2 * BLOCK + ((row & 7) << 3);
    const quotient = (Totals.of(totals, limbs) + ((<i64>1) << (QUOTIENT_BITS - 1))) >> QUOTIENT_BITS;
    let carry: i64 = 0;
    let limb: u32 = 0;
    do {
      carry += Totals.of(totals, limb) - quotient * <i64>load<i32>(product + (limb << 2));
      store<i32>(rows + (limb << 2), <i32>carry);
      carry >>= 32;
    } while (++limb < limbs);
  }
}

/** Writes some tiles of rows of `outLimbs` limbs, from their residues. */
export function residuesToRows(address: usize, rows: usize, residues: usize, stride: usize, tiles: u32): void {
  const system = changetype<ResidueSystem>(address);
  const totals = system.totals;
  const totalsEnd = totals + ((system.outLimbs >>> 1) + 1) * 2 * BLOCKS * BLOCK;
  // Each chunk adds the bits of ROUNDER too.
  const start = i64x2.splat(-reinterpret<i64>(ROUNDER) * <i64>((system.count + CHUNK - 1) / CHUNK));
  for (; tiles; tiles--, rows += TILE * (system.outLimbs << 2), residues += 2 * TILE) {
    for (let at = totals; at < totalsEnd; at += 16) v128.store(at, start);
    for (let first: u32 = 0; first < system.count; first += CHUNK) {
      const some = min(CHUNK, system.count - first);
      spreadResidues(system.inputs, residues + first * stride, stride, some);
      let pairs = system.idempotents + first * PAIR;
      for (let at = totals; at < totalsEnd; at += 2 * BLOCKS * BLOCK, pairs += system.count * PAIR) {
        addIdempotents(at, pairs, system.inputs, some);
      }
    }
    carryTotals(rows, system);
  }
}
