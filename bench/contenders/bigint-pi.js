// The Chudnovskys' series on BigInt: binary splitting, Newton's method for the root, one truncated division.
const digits = Number(process.argv[2]);
const bits = Math.ceil(digits * Math.log2(10)) + 64;

function split(from, to, isLast) {
  if (to - from === 1) {
    const n = BigInt(from);
    const p = -(6n * n - 5n) * (2n * n - 1n) * (6n * n - 1n);
    return [p, n * n * n * (640320n ** 3n / 24n), p * (13591409n + 545140134n * n)];
  }
  const middle = (from + to) >> 1;
  const [[p1, q1, t1], [p2, q2, t2]] = [split(from, middle, false), split(middle, to, isLast)];
  return [isLast ? 0n : p1 * p2, q1 * q2, t1 * q2 + p1 * t2];
}

/** 2^precision/√10005. */
function inverseRoot(precision) {
  if (precision <= 48) return BigInt(Math.round(2 ** precision / Math.sqrt(10005)));
  const half = (precision >> 1) + 12;
  const y = inverseRoot(half);
  const excess = (1n << BigInt(2 * half)) - 10005n * y * y;
  return (y << BigInt(precision - half)) + ((y * excess) >> BigInt(3 * half - precision + 1));
}

const terms = Math.ceil(digits / 14.18) + 2;
const [, q, t] = split(1, terms, true);
const drop = BigInt(Math.max(0, Math.floor(terms * (53.2 + 3 * Math.log2(terms / Math.E))) - bits));
const root = inverseRoot(bits) * 10005n * 426880n;
const pi = (root * (q >> drop)) / ((13591409n * q + t) >> drop);
const text = ((pi * 5n ** BigInt(digits)) >> BigInt(bits - digits)).toString();
console.log(`3.${text.slice(1)}`);
