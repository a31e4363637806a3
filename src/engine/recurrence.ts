// Runs state ← A(m)·state in the kernel. The records built here mirror the classes in assembly/recurrence.ts.
import { arena, type Arena } from "./arena.js";
import { type Limbs, trim } from "./limbs.js";

/** An entry of A(m): a polynomial in m, constant term first, that multiplies one row of the state. */
export interface MatrixEntry {
  readonly source: number;
  readonly polynomial: readonly bigint[];
}

/** A(m), encoded for all m up to some bound. */
export interface Program {
  readonly words: Int32Array;
  /** Where each row's entries end, in entries. */
  readonly rowEnds: readonly number[];
  /** The most digits in an entry's value, and in all the values of one row. */
  readonly entryDigits: number;
  readonly rowDigits: number;
  /** No step lengthens the state by more bits than this. */
  readonly growthBits: number;
}

const DIGIT_BITS = 24;
const ENTRY_WORDS = 4;
const REGISTER_WORDS = 6;
const MACHINE_WORDS = 7;

function balancedDigits(value: bigint, size: number): number[] {
  return Array.from({ length: size }, () => {
    const digit = BigInt.asIntN(DIGIT_BITS, value);
    value = (value - digit) >> BigInt(DIGIT_BITS);
    return Number(digit);
  });
}

export function compileProgram(rows: readonly (readonly MatrixEntry[])[], lastStep: number): Program {
  const entryCount = rows.reduce((count, row) => count + row.length, 0);
  const [entries, digits, rowEnds]: number[][] = [[], [], []];
  let [entryDigits, rowDigits, growthBits] = [1, 1, 1];
  for (const row of rows) {
    let [rowBound, sizes] = [0n, 0];
    for (const { source, polynomial } of row) {
      const bound = polynomial.reduceRight((sum, c) => sum * BigInt(lastStep) + (c < 0n ? -c : c), 0n);
      const size = Math.ceil((bound.toString(2).length + 2) / DIGIT_BITS);
      entries.push(source, polynomial.length, size, 4 * (ENTRY_WORDS * entryCount + digits.length));
      for (const coefficient of polynomial.toReversed()) digits.push(...balancedDigits(coefficient, size));
      entryDigits = Math.max(entryDigits, size);
      sizes += size;
      rowBound += bound;
    }
    rowDigits = Math.max(rowDigits, sizes);
    growthBits = Math.max(growthBits, rowBound.toString(2).length);
    rowEnds.push(entries.length / ENTRY_WORDS);
  }
  return { words: Int32Array.from(entries.concat(digits)), rowEnds, entryDigits, rowDigits, growthBits };
}

/** A program and its state, loaded into the arena. */
class Machine {
  readonly space: Arena = arena();
  readonly address: number;
  private readonly registers: number;
  private readonly outputBytes: number;
  /** Columns go in pairs, one in each lane. */
  private readonly columns: number;

  constructor(
    private readonly program: Program,
    private readonly usedColumns: number,
    capacity: number,
  ) {
    const { space } = this;
    space.reset();
    const columns = (this.columns = usedColumns > 1 ? usedColumns + (usedColumns % 2) : 1);
    const stride = 8 * columns;
    const before = Math.ceil(((program.entryDigits + 1) * stride) / 16) * 16;
    // A long row gains two digits for each group of terms, and `combine` runs on to the end of a block.
    const bytes = (capacity + program.entryDigits + 2 * Math.ceil(program.rowDigits / 62) + 4) * stride + 128;
    const records = new Int32Array(REGISTER_WORDS * program.rowEnds.length);
    program.rowEnds.forEach((end, row) => {
      const at = REGISTER_WORDS * row;
      records[at] = space.takeZeroed(before + bytes) + before;
      records[at + 2] = space.takeZeroed(before + bytes) + before;
      records[at + 4] = 4 * ENTRY_WORDS * (row ? program.rowEnds[row - 1] : 0);
      records[at + 5] = 4 * ENTRY_WORDS * end;
    });
    this.registers = space.place(records);
    this.outputBytes = bytes * program.rowEnds.length;
    const fields = [space.place(program.words), this.registers, program.rowEnds.length, columns, capacity];
    fields.push(space.take(4 * program.entryDigits), space.take(16 * program.rowDigits));
    this.address = space.take(4 * MACHINE_WORDS);
    space.words.set(fields, this.address >>> 2);
  }

  load(row: number, column: number, value: Limbs): void {
    const register = this.registers + 4 * REGISTER_WORDS * row;
    this.space.kernel.loadRegister(register, column, this.columns, this.space.place(value), value.length);
  }

  /** The whole state, row after row. */
  read(): Limbs[] {
    const { space, columns } = this;
    const output = space.take(this.outputBytes);
    let end = 0;
    const places = this.program.rowEnds.map((_, row) => {
      const limbs = space.kernel.storeRegister(output + 4 * end, this.registers + 4 * REGISTER_WORDS * row, columns);
      return { start: (end += limbs * columns) - limbs * columns, limbs };
    });
    const words = space.read(output, end);
    const values: Limbs[] = [];
    for (const { start, limbs } of places) {
      for (let column = 0; column < this.usedColumns; column++) values.push(trim(words, start + column * limbs, limbs));
    }
    return values;
  }
}

/** A(to − 1)⋯A(from)·B, row after row, where B is zero except for a 1 at each [row, column] of `ones`. */
export function matrixProduct(
  program: Program,
  columns: number,
  ones: readonly (readonly [number, number])[],
  from: number,
  to: number,
): Limbs[] {
  const machine = new Machine(program, columns, Math.ceil(((to - from) * program.growthBits) / DIGIT_BITS) + 8);
  const one = Int32Array.of(1);
  for (const [row, column] of ones) machine.load(row, column, one);
  if (machine.space.kernel.advanceMatrix(machine.address, from, to) < to) throw new Error("a matrix outgrew its bound");
  return machine.read();
}

/** The first `order` rows of the state are the latest terms; row 0 of A(m), over scale·m^power, gives the next. */
export interface Division {
  readonly order: number;
  readonly scale: number;
  readonly power: number;
}

/**
 * Takes some of the steps `from` to `to` − 1, and returns the state, the new terms if asked, and the next step.
 * It takes none only if the first division is not exact.
 */
export function advanceExactly(
  program: Program,
  { order, scale, power }: Division,
  state: readonly Limbs[],
  from: number,
  to: number,
  keepTerms: boolean,
): { state: Limbs[]; terms: Limbs[]; next: number } {
  const digits = Math.ceil((Math.max(...state.map((value) => value.length)) * 4) / 3);
  const capacity = digits + Math.min(Math.ceil(digits / 4) + 256, Math.ceil(((to - from) * program.growthBits) / 24));
  const machine = new Machine(program, 1, capacity);
  state.forEach((value, row) => machine.load(row, 0, value));
  const { space } = machine;
  // Small enough to stay in the cache until it is copied out.
  const outBytes = keepTerms ? 2 ** 20 + 8 * (capacity + program.rowDigits) : 0;
  const out = keepTerms ? space.take(outBytes) : 0;
  const next = space.kernel.advanceExactly(machine.address, from, to, order, scale, power, out, out + outBytes);
  const terms: Limbs[] = [];
  if (keepTerms) {
    let end = out >>> 2;
    for (let step = from; step < next; step++) end += space.words[end] + 1;
    const words = space.read(out, end - (out >>> 2));
    for (let at = 0; at < words.length; at += words[at] + 1) terms.push(trim(words, at + 1, words[at]));
  }
  return { state: machine.read(), terms, next };
}
