// A contender is a process that takes a work's name and sizes, and prints "milliseconds digest" for each size.
// The inputs and digests are defined here, and again in pari.gp and flint.c.

export const PRIME = 2n ** 61n - 1n;

export const residue = (value) => ((value % PRIME) + PRIME) % PRIME;

export function inverse(value) {
  let result = 1n;
  for (let bit = 60n; bit >= 0n; bit--) result = (result * result * (((PRIME - 2n) >> bit) & 1n ? value : 1n)) % PRIME;
  return result;
}

/** The polynomial's value at 1/3, up to a power of 3. */
export function digestOf(coefficients) {
  return coefficients.reduce((sum, coefficient) => residue(3n * sum + coefficient), 0n);
}

/** Exponents k and m for which 3^k and 7^m have about so many digits. */
export function operandExponents(digits) {
  return [Math.floor((digits * 2095) / 1000), Math.floor((digits * 1183) / 1000)];
}

/** Signed coefficients from a linear congruential generator. */
export function coefficientsOf(count, bits, seed) {
  const multiplier = BigInt.asUintN(bits, 5n ** 999n);
  let state = BigInt(seed);
  return Array.from({ length: count }, () =>
    BigInt.asIntN(bits, (state = BigInt.asUintN(bits, state * multiplier + 1n))),
  );
}

/** The time of one call, from as many as fill a fifth of a second, and its result. The first call counts if it is that long. */
export function timeRepeated(work) {
  for (let calls = 1; ; calls *= 2) {
    const start = performance.now();
    let result;
    for (let call = 0; call < calls; call++) result = work();
    const elapsed = performance.now() - start;
    if (elapsed > 200) return [elapsed / calls, result];
  }
}

export function timeOnce(work) {
  const start = performance.now();
  const result = work();
  return [performance.now() - start, result];
}

/** Runs the work that the command line names. Each work maps a size, such as "1000" or "10000,64", to a time and a digest. */
export function serve(works) {
  const [name, ...sizes] = process.argv.slice(2);
  for (const size of sizes) console.log(works[name](...size.split(",").map(Number)).join(" "));
}
