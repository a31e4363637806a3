import { compute } from "../client.js";
import { h, heading, section } from "../dom.js";
import { copyButtons } from "../exporting.js";
import { tool, type Tool } from "../form.js";
import { display, facts, math, prose } from "../math.js";
import { type Page, pointName, seriesHref } from "../route.js";
import type { MatchView, Verdict } from "../worker/checking.js";

function verdictSection({ result, claim, facts: list }: Verdict): HTMLElement {
  const { verdict, status, reason } = result;
  const title = { holds: `Holds (${status}).`, fails: `Fails (${status}).`, undecided: "Undecided." }[verdict];
  return section(
    "Verdict",
    display(claim),
    h("p", { class: `verdict ${verdict}`, role: "status" }, h("strong", {}, title), ` ${reason}`),
    facts(list),
    copyButtons("Copy as", { JSON: JSON.stringify(result, null, 2) }),
  );
}

function matchItem({ series, identity, scale }: MatchView): HTMLElement {
  const { kind, status, lambdaAgrees, valueAgrees } = series.match;
  const relation = `x ${status === "proved" ? "=" : "\\approx"} ${kind === "exact" ? "" : `\\left(${scale}\\right)`}X`;
  const remarks = [
    lambdaAgrees !== null && `; the linear factor ${lambdaAgrees ? "agrees" : "differs"}`,
    valueAgrees !== null && `; the value ${valueAgrees ? "agrees" : "differs"}`,
  ];
  const link = h("a", { href: seriesHref(series) }, pointName(series));
  return h("div", {}, h("p", {}, link, ": ", math(relation), ` (${status})`, ...remarks, "."), display(identity));
}

const VERIFY_TOOL: Tool = {
  fields: [
    {
      name: "series",
      label: "The series, or just $T(n)$",
      placeholder: "Σ binomial(2n,n)^3 (42n+5)/4096^n = 16/π",
      width: "wide",
    },
    { name: "level", label: "or $T(n)$ of level" },
    { name: "G", label: "or of $G$", width: "double" },
    { name: "H", label: "and $H$", width: "double" },
    { name: "digits", label: "Digits", placeholder: "50" },
    { name: "A", label: "$A$" },
    { name: "B", label: "$B$" },
    { name: "x", label: "$x$" },
    { name: "value", label: "Value", width: "double" },
  ],
  action: "Check",
  label: "Checking",
  examples: {
    "Ramanujan, in LaTeX": {
      series: "\\sum_{n=0}^{\\infty} \\frac{(4n)!}{n!^4} \\frac{26390n+1103}{396^{4n}} = \\frac{9801}{2\\sqrt{2}\\pi}",
    },
    "Bauer, converging slowly": { series: "binomial(2*n,n)^3", A: "4", B: "1", x: "-1/64", value: "2/Pi" },
    "False: 1103 mistyped": { level: "2", A: "26390", B: "1130", x: "1/396^4", value: "9801/(2*sqrt(2)*Pi)" },
    "False: a lost factor": { series: "Σ binomial(2n,n)^3 (42n+5)/4096^n = 8/π" },
    "A decimal $x$ alone": { x: "4.0664857e-11" },
  },
  startsAtOnce: false,
  async run(query, { signal, show }) {
    const verdict = await compute(signal, (engine) => engine.verdictOf(query));
    show(verdict && verdictSection(verdict));
    const matches = await compute(signal, (engine) => engine.matchesOf(query));
    const none = h("p", {}, "No series of any level was found to match.");
    show(section("Identification", ...(matches.length ? matches.map(matchItem) : [none])));
  },
};

export const verifyPage: Page = {
  keys: VERIFY_TOOL.fields.map(({ name }) => name),
  render(main, query, signal) {
    main.append(
      heading("Verify and identify a series"),
      h(
        "p",
        {},
        prose(
          "Paste “term = value” for a sum over $n \\ge 0$, with the term in LaTeX, PARI/GP, Mathematica, Maple or plain text. Or give it in parts, as $\\sum T(n)(An + B)x^n = \\text{value}$. Without a value, it is only looked up.",
        ),
      ),
      ...tool({ ...VERIFY_TOOL, startsAtOnce: Object.keys(query).length > 0 }, query, signal),
    );
  },
};
