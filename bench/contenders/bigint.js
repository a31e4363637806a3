import { coefficientsOf, digestOf, operandExponents, residue, serve, timeRepeated } from "./protocol.js";

/** Kronecker substitution through hexadecimal strings, which BigInt reads and writes in linear time. */
function seriesProduct(a, b, bits) {
  const width = Math.ceil((2 * bits + Math.log2(a.length)) / 4);
  const half = 1n << BigInt(4 * width - 1);
  // Half a slot is added to each slot, so that none is negative.
  const bias = BigInt(`0x${half.toString(16).repeat(a.length)}`);
  const pack = (list) =>
    BigInt(
      `0x${list
        .map((c) => (c + half).toString(16).padStart(width, "0"))
        .reverse()
        .join("")}`,
    ) - bias;
  const hex = BigInt.asUintN(4 * width * a.length, pack(a) * pack(b) + bias)
    .toString(16)
    .padStart(width * a.length, "0");
  return a.map(
    (_, index) => BigInt(`0x${hex.slice(hex.length - (index + 1) * width, hex.length - index * width)}`) - half,
  );
}

serve({
  product(digits) {
    const operands = operandExponents(digits).map((exponent, which) => (which ? 7n : 3n) ** BigInt(exponent));
    const [time, product] = timeRepeated((turn) => operands[turn] * operands[1 - turn]);
    return [time, residue(product)];
  },
  series(terms, bits) {
    const [a, b] = [1, 2].map((seed) => coefficientsOf(terms, bits, seed));
    const [time, product] = timeRepeated(() => seriesProduct(a, b, bits));
    return [time, digestOf(product)];
  },
});
