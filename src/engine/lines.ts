// A batch of numbers as text, which stays in the kernel's memory until it is in its final form. Strings of each number
// would cost more than finding its digits.
import type { Arena } from "./arena.js";
import type { Address } from "./kernel.js";
import { textOf } from "./text.js";

// These two match assembly/decimal-lines.ts.
const SIZE_MARK = "\x01";
const LABEL_MARK = "\x02";
/** A label is one digit in the base 10⁷. */
export const LABEL_LIMIT = 1e7;
const LABEL_BYTES = 7;
/** The kernel has a template for each of these. */
const KINDS = [SIZE_MARK, `-${SIZE_MARK}`, "1", "-1", "0"];

/** How each number of a list is written, with its label. */
export type Spelling = (number: string, label: string) => string;

/** The spelling must tell numbers apart only as the kinds do, and hold the size once and the label at most once. */
export function templatesOf(spell: Spelling): Uint8Array {
  const texts = KINDS.map((kind) => new TextEncoder().encode(spell(kind, LABEL_MARK)));
  const stride = Math.max(...texts.map(({ length }) => length)) + 1;
  const templates = new Uint8Array(KINDS.length * stride);
  texts.forEach((text, kind) => templates.set(text, kind * stride));
  return templates;
}

/** Integers or fractions, one to a line. */
export class Lines implements Iterable<string> {
  length = 0;
  private start: Address = 0;
  private end: Address = 0;
  private capacity = 0;
  private characters: Uint8Array = new Uint8Array(0);

  constructor(private readonly space: Arena) {}

  get bytes(): number {
    return this.end - this.start;
  }

  private view(): Uint8Array {
    // The view is empty once the memory has grown.
    if (!this.characters.length) this.characters = new Uint8Array(this.space.words.buffer);
    return this.characters;
  }

  clear(): void {
    this.length = 0;
    this.end = this.start;
  }

  /**
   * Adds so many lines, in at most so many bytes. `write` may take scratch space. It returns the address after the last
   * line's newline, which it need not write.
   */
  add(count: number, mostBytes: number, write: (out: Address) => Address): void {
    const { space, start, bytes } = this;
    if (bytes + mostBytes > this.capacity) {
      this.capacity = 2 * (bytes + mostBytes);
      this.start = space.take(this.capacity);
      this.end = this.start + bytes;
      this.view().copyWithin(this.start, start, start + bytes);
    }
    // The kernel returns an address past 2 GiB as a negative number.
    this.end = space.borrow(() => write(this.end)) >>> 0;
    this.view()[this.end - 1] = "\n".charCodeAt(0);
    this.length += count;
  }

  /** Makes the next line that is added the denominator of the last. */
  openFraction(): void {
    this.view()[this.end - 1] = "/".charCodeAt(0);
    this.length--;
  }

  /** All the lines in their templates, with labels that count up from 1 or more. Any other use of the space overwrites it. */
  fill(templates: Uint8Array, firstLabel: number): Uint8Array {
    const { space } = this;
    const stride = templates.length / KINDS.length;
    return space.borrow(() => {
      const table = space.take(templates.length);
      const out = space.take(this.bytes + this.length * (stride + LABEL_BYTES));
      this.view().set(templates, table);
      const end = space.kernel.fillTemplates(out, this.start, this.end, table, stride, firstLabel);
      return this.view().subarray(out, end >>> 0);
    });
  }

  *[Symbol.iterator](): Generator<string> {
    const text = textOf(this.view().subarray(this.start, this.end));
    for (let from = 0; from < text.length;) {
      const to = text.indexOf("\n", from);
      yield text.slice(from, to);
      from = to + 1;
    }
  }
}
