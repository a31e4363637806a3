function squareRoot(value) {
  if (value < 2n ** 50n) return BigInt(Math.floor(Math.sqrt(Number(value))));
  const shift = BigInt(value.toString(16).length - 2);
  const guess = squareRoot(value >> (2n * shift)) << shift;
  return (guess + value / guess) >> 1n;
}

function split(from, to) {
  if (to - from === 1n) {
    const p = -(6n * from - 5n) * (2n * from - 1n) * (6n * from - 1n);
    return [p, (from ** 3n * 640320n ** 3n) / 24n, p * (545140134n * from + 13591409n)];
  }
  const middle = (from + to) / 2n;
  const [[p, q, t], [nextP, nextQ, nextT]] = [split(from, middle), split(middle, to)];
  return [p * nextP, q * nextQ, t * nextQ + p * nextT];
}

/** π to so many decimals by BigInt alone, with nothing from the package. */
export function referencePi(digits) {
  const [, q, t] = split(1n, BigInt(Math.ceil(digits / 14) + 3));
  const root = squareRoot(10005n * 100n ** BigInt(digits + 20));
  return `3.${`${(426880n * root * q) / (13591409n * q + t)}`.slice(1, digits + 1)}`;
}
