const COUNT = 1024;
const FRACTION_BITS = 160n;

type Fixed = readonly [re: bigint, im: bigint];

function multiply([a, b]: Fixed, [c, d]: Fixed): Fixed {
  return [(a * c - b * d) >> FRACTION_BITS, (a * d + b * c) >> FRACTION_BITS];
}

/** Newton's method on z¹⁰²⁴ = 1, so that nothing rests on the accuracy of `Math.cos`. */
function primitiveRoot(): Fixed {
  const seed = (value: number): bigint => BigInt(Math.round(value * 2 ** 40)) << (FRACTION_BITS - 40n);
  let root: Fixed = [seed(Math.cos((2 * Math.PI) / COUNT)), seed(Math.sin((2 * Math.PI) / COUNT))];
  for (let step = 0; step < 3; step++) {
    let power = root;
    for (let exponent = 1; exponent < COUNT; exponent *= 2) power = multiply(power, power);
    const [re, im] = multiply(root, [power[0] - (1n << FRACTION_BITS), power[1]]);
    root = [root[0] - re / BigInt(COUNT), root[1] - im / BigInt(COUNT)];
  }
  return root;
}

/** For each 1024th root of unity: cos and sin, rounded, then what the rounding took from each. */
export function coarseRootTable(): Float64Array {
  const table = new Float64Array(4 * COUNT);
  const unit = 1 / Number(1n << FRACTION_BITS);
  const step = primitiveRoot();
  let root: Fixed = [1n << FRACTION_BITS, 0n];
  for (let index = 0; index < COUNT / 4; index++, root = multiply(root, step)) {
    const high = root.map(Number);
    const low = root.map((part, which) => Number(part - BigInt(high[which])));
    let entry = [...high, ...low].map((part) => part * unit);
    for (let quadrant = 0; quadrant < 4; quadrant++) {
      table.set(entry, 4 * index + quadrant * COUNT);
      entry = [-entry[1], entry[0], -entry[3], entry[2]];
    }
  }
  return table;
}
