// Decimal output of integers and balls. Printed digits are truncated, never rounded.
import { PrecisionError } from "../errors.js";
import { Ball } from "./ball.js";
import * as Int from "./integer.js";
import type { Integer } from "./integer.js";
import { BITS_PER_DIGIT, bitsFor, type DecimalTask, PowersOfFive, runDecimalTask } from "./remainder-tree.js";

export { BITS_PER_DIGIT };

/** BigInt prints integers of this many bits faster than the tree does. */
const NATIVE_PRINT_BITS = 8000;

function taskFor(fraction: Ball, digits: number): DecimalTask {
  // Past either end, a shift leaves just the sign or just zeros.
  const shift = Math.min(bitsFor(digits), Math.max(-Int.size(fraction.re) - 1, fraction.exponent + bitsFor(digits)));
  return { numerator: fraction.re, shift, digits };
}

let recentPowers = { digits: 0, powers: /* @__PURE__ */ new PowersOfFive(), reciprocal: undefined as Ball | undefined };

export function toDecimal(value: Integer): string {
  if (Int.size(value) <= NATIVE_PRINT_BITS) return Int.toBigInt(value).toString();
  if (Int.sign(value) < 0) return `-${toDecimal(Int.negate(value))}`;
  // Lengths are rounded up, so that a list of similar numbers shares its powers and its reciprocal.
  const grain = 2 ** (Int.exponentOf(Int.size(value)) - 7);
  const digits = Math.ceil((Int.size(value) + 1) / BITS_PER_DIGIT / grain) * grain;
  const shared =
    recentPowers.digits === digits ? recentPowers : { digits, powers: new PowersOfFive(), reciprocal: undefined };
  shared.reciprocal ??= Ball.of(shared.powers.get(digits), bitsFor(digits)).inverse().shift(-digits);
  if (digits < 1e6) recentPowers = shared;
  const fraction = Ball.of(value, bitsFor(digits)).add(0.5).mul(shared.reciprocal);
  return runDecimalTask(taskFor(fraction, digits), shared.powers).replace(/^0+/, "");
}

/** Decimals converted past those wanted. They show whether the ball decides the last wanted one. */
const GUARD_DIGITS = 12;

/** The precision with which a ball of modest size nearly always decides so many decimals. */
export function bitsForDigits(digits: number): number {
  return Math.ceil((digits + GUARD_DIGITS) * BITS_PER_DIGIT) + 24;
}

/** The digits before the point of a positive ball, and the conversion that gives those after it. */
export function startFixed(value: Ball, decimals: number): { whole: string; fraction: DecimalTask } {
  if (value.log2Radius() > -(decimals + GUARD_DIGITS) * BITS_PER_DIGIT) {
    throw new PrecisionError(`a ball is too wide for ${decimals} decimals`);
  }
  return { whole: toDecimal(Int.shift(value.re, value.exponent)), fraction: taskFor(value, decimals + GUARD_DIGITS) };
}

/** The text, in pieces, from those of the conversion. The last of them holds all the guard digits. */
export function finishFixed(whole: string, converted: readonly string[]): string[] {
  const last = converted[converted.length - 1];
  // The true value is within two units of the last guard digit.
  const guard = Number(last.slice(-GUARD_DIGITS));
  if (guard < 2 || guard > 10 ** GUARD_DIGITS - 4) {
    throw new PrecisionError("a long run of nines or zeros hides the last digit");
  }
  const decimals = [...converted.slice(0, -1), last.slice(0, -GUARD_DIGITS)];
  return decimals[0] ? [`${whole}.`, ...decimals] : [whole];
}

/** A real ball to exactly so many decimals, all true. */
export function toFixed(value: Ball, decimals: number): string {
  if (Int.sign(value.re) < 0) return `-${toFixed(value.neg(), decimals)}`;
  const { whole, fraction } = startFixed(value, decimals);
  return finishFixed(whole, [runDecimalTask(fraction)]).join("");
}

/** ⌊log₁₀|z|⌋, or possibly one less. */
export function decimalExponent(value: Ball): number {
  const estimate = value.log2Lower() / BITS_PER_DIGIT;
  return Math.floor(estimate - Math.abs(estimate) * 2 ** -50);
}

/**
 * A real ball down to the place 10^lastPlace. No ball can show that a value is exactly a short decimal, so one that
 * straddles such a value is printed as it, once it is narrower than 2^−settleBits of the last place.
 */
export function toPlace(value: Ball, lastPlace: number, settleBits: number): string {
  if (value.isExactZero) return "0";
  const scaled = value.abs().mul(Ball.of(10, value.bits + 64).pow(-lastPlace));
  // Both sides of zero are truncated to it.
  if (scaled.log2Upper() < 0) return "0";
  let units = scaled.nearestInteger();
  const side = scaled.sub(Ball.of(units, scaled.bits)).sign();
  if (scaled.log2Radius() > (side ? -2 : -settleBits)) throw new PrecisionError("a ball is too wide for its digits");
  if (side < 0) units = Int.subtract(units, 1n);
  if (units === 0n) return "0";
  const digits = toDecimal(units);
  const exponent = lastPlace + digits.length - 1;
  const minus = Int.sign(value.re) < 0 ? "-" : "";
  if (exponent < 0 && exponent >= -5) return `${minus}0.${"0".repeat(-exponent - 1)}${digits}`;
  const isPlain = exponent >= 0 && exponent < Math.min(21, digits.length);
  const point = isPlain ? exponent + 1 : 1;
  const fraction = digits.length > point ? `.${digits.slice(point)}` : "";
  return `${minus}${digits.slice(0, point)}${fraction}${isPlain ? "" : `e${exponent}`}`;
}

/** Far more than the relative rounding of a logarithm. */
const LOG_SLACK = 1e-9;

/** Both parts of a ball, to so many significant digits of its modulus. */
export function toSignificant(value: Ball, digits: number, settleBits = 64): { re: string; im: string } {
  if (value.isExactZero) return { re: "0", im: "0" };
  if (value.containsZero()) throw new PrecisionError("the value cannot be told from zero");
  let exponent = decimalExponent(value);
  const reaches = (power: number): boolean => {
    // The logarithms settle it, unless the value is near that power of ten.
    const log2Power = power * BITS_PER_DIGIT;
    const slack = LOG_SLACK * (1 + Math.abs(log2Power));
    if (value.log2Upper() < log2Power - slack) return false;
    if (value.log2Lower() > log2Power + slack) return true;
    const side = (bits: number): number =>
      value
        .withBits(bits)
        .norm()
        .div(Ball.of(100, bits + 64).pow(power))
        .sub(1)
        .sign();
    return (side(128) || side(value.bits)) >= 0;
  };
  while (reaches(exponent + 1)) exponent++;
  const [re, im] = [value.real(), value.imaginary()].map((part) => toPlace(part, exponent + 1 - digits, settleBits));
  // One digit of a modulus next to a power of 10 may leave nothing of either part, as for 0.6 + 0.8i.
  return re === "0" && im === "0" ? toSignificant(value, digits + 1, settleBits) : { re, im };
}

/** An upper bound on 2^log2Value, as two digits and a power of ten. */
export function boundToText(log2Value: number): string {
  if (log2Value === -Infinity) return "0";
  const log10 = log2Value / BITS_PER_DIGIT + 1e-6;
  const tenths = Math.ceil(10 ** (log10 - Math.floor(log10) + 1));
  return tenths >= 100 ? `1.0e${Math.floor(log10) + 1}` : `${(tenths / 10).toFixed(1)}e${Math.floor(log10)}`;
}
