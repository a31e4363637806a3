// Lines of numbers, set into the text of a series or a list by templates. src/engine/lines.ts describes those.
import { writeDigit } from "./decimal-digits";

// These two match src/engine/lines.ts. A zero byte ends a template.
const SIZE_MARK: u32 = 1;
const LABEL_MARK: u32 = 2;

const MINUS: u32 = 0x2d;
const NEWLINE: u8 = 0x0a;
const ZERO_LINE: u32 = 0x0a30;
const ONE_LINE: u32 = 0x0a31;

/**
 * Writes a template for each line, and up to 16 bytes more. The five are `stride` bytes apart: for a positive number,
 * a negative one, 1, −1 and 0. Labels count up, from 1 or more to less than 10⁷. Returns the end.
 */
export function fillTemplates(out: usize, line: usize, end: usize, templates: usize, stride: usize, label: u32): usize {
  const newlines = i8x16.splat(NEWLINE);
  for (; line < end; line += 2, label++) {
    const sign = <u32>(load<u8>(line) == MINUS);
    line += sign;
    const opening = <u32>load<u16>(line);
    const kind = sign + 2 * <u32>(opening == ONE_LINE) + 4 * <u32>(opening == ZERO_LINE);
    for (let at = templates + kind * stride; ; at++) {
      const character = <u32>load<u8>(at);
      if (character > LABEL_MARK) store<u8>(out++, character);
      else if (character == LABEL_MARK) out = writeDigit(out, label);
      else if (character != SIZE_MARK) break;
      else {
        let found: i32;
        do {
          const characters = v128.load(line);
          v128.store(out, characters);
          found = i8x16.bitmask(i8x16.eq(characters, newlines));
          line += 16;
          out += 16;
        } while (!found);
        // As in a line of one character, `line` is left on the last.
        line += ctz(found) - 17;
        out += ctz(found) - 16;
      }
    }
  }
  return out;
}
