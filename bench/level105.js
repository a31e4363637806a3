// node bench/level105.js [digits]
// Level 105 from end to end: its modular forms, a series for 1/π and its conjugate, and all its other series.
import { isDeepStrictEqual } from "node:util";

const digits = Number(process.argv[2] ?? 10_000);
const LEVEL = 105;
const TERMS = 1000;
const ROW_DIGITS = 200;
if (!Number.isInteger(digits) || digits < 1) {
  console.error(`The number of digits must be a positive whole number; got "${process.argv[2]}".`);
  process.exit(2);
}

await import("../scripts/ensure-built.js");
const { classify, expand, formatCatalogue, formatSeries, InputError, levels, pi, sum } =
  await import("../dist/node/index.js");

const times = [];

async function stage(title, work) {
  console.log(`\n${times.length + 1}. ${title}\n`);
  const start = performance.now();
  await work();
  times.push([title, performance.now() - start]);
}

const say = (text) => console.log(text.replace(/^(?=.)/gm, "   "));
const ends = (decimal) => (decimal.length > 64 ? `${decimal.slice(0, 42)}…${decimal.slice(-20)}` : decimal);
const name = ({ sign, N }) => `${sign > 0 ? "positive" : "negative"} series, N = ${N}`;

function confirm(holds, claim) {
  say(`${holds ? "✓" : "✗ FAILED:"} ${claim}`);
  if (!holds) process.exitCode = 1;
}

function opening({ leadingExponent, coefficients }) {
  const power = (n) => (n > 1 ? `q${"⁰¹²³⁴⁵⁶⁷⁸⁹"[n]}` : "q".repeat(n));
  const terms = coefficients.slice(0, 8).map((coefficient, index) => {
    const [size, q] = [coefficient.replace("-", ""), power(index + Number(leadingExponent))];
    return `${coefficient.startsWith("-") ? "−" : "+"} ${size === "1" && q ? "" : size.includes("/") ? `(${size})` : size}${q}`;
  });
  return `${terms
    .filter((_, index) => coefficients[index] !== "0")
    .join(" ")
    .slice(2)} + ⋯`;
}

async function main() {
  console.log(`Γ₀(${LEVEL})+ and its series for 1/π, after Campbell, Cooper and Ye`);
  let rows;

  await stage(`Expand X and Z to ${TERMS} terms`, () => {
    const [{ X, where, Z }] = levels([LEVEL]);
    const forms = expand(LEVEL, { terms: TERMS });
    say(`${X.replace("w", where.w).replace("=", " = ")}\nZ = ${Z[0]}\n`);
    say(`X = ${opening(forms.X)}\nZ = ${opening(forms.Z)}\n`);
    const again = expand(LEVEL, { terms: TERMS, from: "GH" });
    confirm(isDeepStrictEqual(forms, again), `G and H alone give the same ${TERMS} coefficients of each.`);
  });

  await stage("Classify its rational and quadratic series", async () => {
    rows = await classify({ levels: [LEVEL] });
    say(formatCatalogue(rows, "text"));
  });

  const first = rows.find(({ sign, N }) => sign > 0 && N === "13");
  for (const point of [{ sign: first.sign, N: first.N }, first.conjugate]) {
    await stage(`Derive and sum the ${name(point)}`, async () => {
      const result = await sum({ level: LEVEL, ...point }, { digits });
      say(`${formatSeries(result.series, "text")}\n`);
      say(
        `${result.terms} terms give\n  ${ends(result.sum)}\nand with π from the arithmetic-geometric mean the right-hand side is`,
      );
      say(`  ${ends(result.rightHandSide)}\n`);
      confirm(
        result.agrees,
        `They agree to ${digits} digits; the difference is proved to be below ${result.difference}.`,
      );
    });
  }

  await stage(`Verify every row to ${ROW_DIGITS} digits`, async () => {
    const known = await pi(ROW_DIGITS);
    for (const row of rows.filter(({ lambda }) => lambda !== null)) {
      const { agrees, method, terms } = await sum(row, { digits: ROW_DIGITS });
      const givesPi = method === "q-side" || (await pi(ROW_DIGITS, { series: row })) === known;
      const partner = row.conjugate
        ? `the ${name(row.conjugate)}`
        : row.degree === 1
          ? "itself"
          : "outside the range of real q";
      const how = terms === null ? `${row.convergence}, on the q-side` : `${terms} terms`;
      confirm(agrees && givesPi, `${name(row).padEnd(25)}${how.padEnd(28)}conjugate: ${partner}`);
    }
  });

  console.log("\nTimes\n");
  const total = ["Total", times.reduce((all, [, time]) => all + time, 0)];
  for (const [title, time] of [...times, total]) say(`${title.padEnd(48)}${(time / 1000).toFixed(3).padStart(8)} s`);
}

await main().catch((error) => {
  if (!(error instanceof InputError)) throw error;
  console.error(error.message);
  process.exitCode = 2;
});
