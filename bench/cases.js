// The benchmarks. In each, the first contender is ours, and a ratio is another's time over ours.
import { flint, gp, node, sato } from "./peers.js";

/** Sizes spread evenly on a logarithmic scale, so that no transform length is favoured. */
const spread = (from, to, count) =>
  Array.from({ length: count }, (_, i) => `${Math.round(from * (to / from) ** ((i + 0.5) / count))}`);

/** Work that each contender times itself, leaving out the making of inputs. */
function timed(name, title, work, sizes, targets) {
  const call = `bench${work[0].toUpperCase()}${work.slice(1)}`;
  const commands = {
    BigInt: node("contenders/bigint.js", work, ...sizes),
    "gmp-wasm": node("contenders/gmp-wasm.js", work, ...sizes),
    "PARI/GP": gp(sizes.map((size) => `${call}(${size})`)),
    FLINT: flint(work, ...sizes),
  };
  const peers = Object.entries(targets).map(([peer, target]) => ({ name: peer, peer, target, ...commands[peer] }));
  return {
    name,
    title,
    isSelfTimed: true,
    contenders: [{ name: "sato", ...node("contenders/sato.js", work, ...sizes) }, ...peers],
  };
}

/** Whole processes, whose outputs must be the same. */
const whole = (name, title, ours, ...others) => ({ name, title, contenders: [{ name: "sato", ...ours }, ...others] });
const threads = (name, title, ...args) =>
  whole(name, `${title}, on two threads`, sato(...args, "--threads", 2), {
    name: "one thread",
    target: 1.6,
    ...sato(...args, "--threads", 1),
  });

/** Ten times the digits. The ratio is the growth in time; the shorter output must start the longer. */
const growth = (name, title, digits, ...args) => ({
  ...whole(name, title, sato("pi", "--digits", digits, ...args), {
    name: "10× the digits",
    ...sato("pi", "--digits", 10 * digits, ...args),
  }),
  isPrefix: true,
});

const LEVEL_105 = ["--level", 105, "--N", 13];
const ONE_THREAD = ["--threads", 1];

export function allCases({ level105File }) {
  const series = (terms, bits) =>
    timed(`series-${terms}-${bits}`, `series product, ${terms} terms of ${bits} bits`, "series", [`${terms},${bits}`], {
      BigInt: 7,
      "PARI/GP": 2,
      FLINT: null,
    });
  const small = (from, to) =>
    timed(`product-${from}`, `integer product, ${from} to ${to} digits`, "product", spread(from, to, 5), { BigInt: 1 });
  return [
    timed("product-large", "integer product, 10⁵ to 10⁷ digits", "product", spread(1e5, 1e7, 12), {
      BigInt: 6,
      "gmp-wasm": 6,
      "PARI/GP": null,
    }),
    ...[10, 100, 1000, 10_000].map((from) => small(from, 10 * from)),
    ...[10_000, 100_000].flatMap((terms) => [series(terms, 64), series(terms, 1000)]),
    timed("quotient", "η₁η₃₅/(η₅η₇) to 10⁵ terms", "quotient", ["100000"], { "PARI/GP": 15 }),
    timed("delta", "η²⁴ to 10⁶ terms", "delta", ["1000000"], { "PARI/GP": 5, FLINT: 2 }),
    timed("forms", "X₁₀₅ and Z₁₀₅ to 10⁴ terms", "forms", ["10000"], { "PARI/GP": 3 }),
    timed("terms", "T(n) at level 105, n < 20,000", "terms", ["20000"], { "PARI/GP": 2 }),
    whole(
      "pi-105",
      "π to 10⁵ digits from level 105",
      sato("pi", "--digits", 1e5, ...LEVEL_105, ...ONE_THREAD),
      ...(level105File
        ? [
            {
              name: "PARI/GP, `piByRecurrence`",
              peer: "PARI/GP",
              target: 10,
              ...gp(["printPi105(piByRecurrence, 10^5)"], level105File, "8M"),
            },
          ]
        : []),
      { name: "PARI/GP, on integer pairs", peer: "PARI/GP", ...gp(["printPi105(piByPairs, 10^5)"], undefined, "8M") },
    ),
    whole(
      "pi-default",
      "π to 10⁷ digits, printed",
      sato("pi", "--digits", 1e7, ...ONE_THREAD),
      { name: "BigInt", target: 5, ...node("contenders/bigint-pi.js", 1e7) },
      { name: "PARI/GP", peer: "PARI/GP", target: 1.3, ...gp(["printPi(10^7)"]) },
    ),
    threads("threads-classify", "classify", "classify", "--json"),
    threads("threads-pi", "π to 10⁷ digits", "pi", "--digits", 1e7),
    threads("threads-105", "π to 10⁵ digits from level 105", "pi", "--digits", 1e5, ...LEVEL_105),
    {
      ...whole("start", "π to 100 digits", sato("pi", "--digits", 100), {
        name: "empty Node",
        target: 0.5,
        ...node("contenders/empty.cjs"),
      }),
      hasNoAnswer: true,
      repeats: 10,
    },
    growth("growth-pi", "π to 10⁶ digits", 1e6, ...ONE_THREAD),
    growth("growth-105", "π to 10⁴ digits from level 105", 1e4, ...LEVEL_105, ...ONE_THREAD),
    { ...growth("scale-pi", "π to 10⁷ digits, on all threads", 1e7), isLong: true },
    { ...growth("scale-105", "π to 10⁵ digits from level 105, on all threads", 1e5, ...LEVEL_105), isLong: true },
  ];
}
