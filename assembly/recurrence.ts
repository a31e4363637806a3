// Steps of state ← A(m)·state, where A is a sparse matrix of integer polynomials in m.
import { __multi3, __res128_hi } from "as-bignum/assembly/globals";
import { combine, DIGIT_BITS, lowDigit, normalise, TERM } from "./digits";
import { Register, REGISTER, storeRegister } from "./registers";

@unmanaged
class Entry {
  source: u32;
  coefficientCount: u32;
  /** Digits in each coefficient, and room enough for the polynomial's value. */
  size: u32;
  /** Offset of the coefficients in the program, highest power first, as 32-bit digits. */
  coefficients: usize;
}

@unmanaged
class Machine {
  program: usize;
  registers: usize;
  registerCount: u32;
  columns: u32;
  /** No step starts with a register longer than this. */
  capacity: u32;
  value: usize;
  terms: usize;
  scratch: usize;

  register(index: u32): Register {
    return changetype<Register>(this.registers + index * REGISTER);
  }
}

/** 63 products of a digit of 2²⁴ + 32 and one of 2²³ stay below 2⁵³. */
const MOST_TERMS: usize = 63;

function evaluate(value: usize, coefficients: usize, count: u32, size: u32, m: i64): void {
  for (let at: usize = 0; at < size << 2; at += 4) store<i32>(value + at, load<i32>(coefficients + at));
  while (--count) {
    coefficients += size << 2;
    let carry: i64 = 0;
    for (let at: usize = 0; at < size << 2; at += 4) {
      carry += <i64>load<i32>(value + at) * m + <i64>load<i32>(coefficients + at);
      const digit = lowDigit(carry);
      store<i32>(value + at, <i32>digit);
      carry = (carry - digit) >> DIGIT_BITS;
    }
  }
}

/** Builds the register's next value in its spare, as sums that are not yet carried. Returns their length. */
function applyRow(machine: Machine, register: Register, m: u32): u32 {
  const stride = machine.columns << 3;
  let termsEnd = machine.terms;
  let length = register.spareLength;
  for (let offset = register.firstEntry; offset < register.endEntry; offset += offsetof<Entry>()) {
    const entry = changetype<Entry>(machine.program + offset);
    const source = machine.register(entry.source);
    if (!source.length) continue;
    evaluate(machine.value, machine.program + entry.coefficients, entry.coefficientCount, entry.size, m);
    for (let place: u32 = 0; place < entry.size; place++) {
      const digit = load<i32>(machine.value + (place << 2));
      if (!digit) continue;
      store<f64>(termsEnd, <f64>digit);
      store<u32>(termsEnd, source.digits - place * stride, 8);
      termsEnd += TERM;
      length = max(length, source.length + place + 2);
    }
  }
  // A long row is summed in groups. Each group needs two zero digits on top, which the one before may have filled.
  let terms = machine.terms;
  while (true) {
    const groupEnd = min(termsEnd, terms + MOST_TERMS * TERM);
    combine(register.spare, length * stride, terms, groupEnd);
    if (groupEnd == termsEnd) return length;
    normalise(register.spare, length * stride, stride, machine.scratch);
    length += 2;
    terms = groupEnd - TERM;
    store<f64>(terms, 1);
    store<u32>(terms, register.spare, 8);
  }
}

function trimmedLength(digits: usize, length: u32, columns: u32): u32 {
  let count = length * columns;
  while (count && load<f64>(digits + (count << 3) - 8) == 0) count--;
  return (count + columns - 1) / columns;
}

function stepRow(machine: Machine, register: Register, m: u32): void {
  const length = applyRow(machine, register, m);
  const stride = machine.columns << 3;
  normalise(register.spare, length * stride, stride, machine.scratch);
  register.spareLength = trimmedLength(register.spare, length, machine.columns);
}

function hasRoom(machine: Machine): bool {
  for (let index: u32 = 0; index < machine.registerCount; index++) {
    if (machine.register(index).length > machine.capacity) return false;
  }
  return true;
}

/** Applies A(from), …, A(to − 1). Returns the first step that it had no room for, or `to`. */
export function advanceMatrix(address: usize, from: u32, to: u32): u32 {
  const machine = changetype<Machine>(address);
  for (; from < to && hasRoom(machine); from++) {
    for (let index: u32 = 0; index < machine.registerCount; index++) stepRow(machine, machine.register(index), from);
    for (let index: u32 = 0; index < machine.registerCount; index++) machine.register(index).swap();
  }
  return from;
}

/** Divides sums by odd·2^shift from the low end, leaving digits. Returns whether the division was exact. */
function divideExactly(digits: usize, length: u32, odd: i64, shift: i64): bool {
  let inverse = odd;
  for (let round = 0; round < 3; round++) inverse *= 2 - odd * inverse;
  inverse <<= 64 - DIGIT_BITS;
  const low = lowDigit(odd);
  const high = (odd - low) >> DIGIT_BITS;
  const mask = ((<i64>1) << shift) - 1;
  const half = (mask + 1) >> 1;
  let carry: i64 = 0;
  let upper: i64 = 0;
  // Each quotient digit is shifted as it appears; the bits that leave the lowest one land just before the number.
  for (let at = digits, end = digits + (length << 3); at < end; at += 8) {
    const sum = carry + <i64>load<f64>(at);
    const quotient = (sum * inverse) >> (64 - DIGIT_BITS);
    carry = ((sum - quotient * low) >> DIGIT_BITS) - quotient * high;
    const lower = ((quotient + half) & mask) - half;
    store<f64>(at - 8, <f64>(<i32>(upper + (lower << (DIGIT_BITS - shift)))));
    upper = (quotient - lower) >> shift;
  }
  store<f64>(digits + (length << 3) - 8, <f64>upper);
  const isExact = carry == 0 && load<f64>(digits - 8) == 0;
  store<f64>(digits - 8, 0);
  return isExact;
}

/** Divides by scale·m^power in as few passes as a 61-bit odd part and a 24-bit shift allow. */
function divideByLeading(digits: usize, length: u32, scale: u32, m: u32, power: u32): bool {
  let odd = <u64>(scale >>> ctz(scale));
  let shift = ctz(scale) + power * ctz(m);
  const oddM = <u64>(m >>> ctz(m));
  while (odd > 1 || power || shift) {
    for (; power; power--) {
      // The word-level product of as-bignum, because its u128 class allocates and the host owns the heap.
      const wider = __multi3(odd, 0, oddM, 0);
      if (__res128_hi || wider >>> 61) break;
      odd = wider;
    }
    const now = min(shift, <u32>DIGIT_BITS);
    if (!divideExactly(digits, length, odd, now)) return false;
    odd = 1;
    shift -= now;
  }
  return true;
}

/**
 * The direct loop, in one column. Register 0 becomes its row divided by scale·m^power, the next `order` − 1
 * registers take the values before them, and the rest follow their rows. Unless `out` is 0, each new term is written
 * there after its limb count. Returns the first step that was inexact or had no room, or `to`.
 */
export function advanceExactly(
  address: usize,
  from: u32,
  to: u32,
  order: u32,
  scale: u32,
  power: u32,
  out: usize,
  outEnd: usize,
): u32 {
  const machine = changetype<Machine>(address);
  const head = machine.register(0);
  for (; from < to && hasRoom(machine); from++) {
    const length = applyRow(machine, head, from);
    if (out && out + 3 * length + 16 > outEnd) break;
    if (length && !divideByLeading(head.spare, length, scale, from, power)) break;
    head.spareLength = trimmedLength(head.spare, length, 1);
    for (let index = order; index < machine.registerCount; index++) stepRow(machine, machine.register(index), from);
    for (let index = order; index < machine.registerCount; index++) machine.register(index).swap();
    head.swap();
    for (let index: u32 = 1; index < order; index++) {
      const register = machine.register(index);
      const digits = register.digits;
      const displaced = register.length;
      register.digits = head.spare;
      register.length = head.spareLength;
      head.spare = digits;
      head.spareLength = displaced;
    }
    if (!out) continue;
    const limbs = storeRegister(out + 4, machine.registers, 1);
    store<u32>(out, limbs);
    out += (limbs + 1) << 2;
  }
  return from;
}
