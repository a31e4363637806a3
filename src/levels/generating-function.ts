import { divideExactly } from "../numbers/division.js";
import { multiply } from "../numbers/integer.js";
import { vectorOf } from "../numbers/vector.js";
import { PowerSeries } from "../qseries/power-series.js";
import type { Equation } from "../recurrence/equation.js";
import { exactTerms } from "../recurrence/terms.js";

/** F(x) = Σ T(n)xⁿ, for an equation whose terms have denominators that each divide the next, as at every level. */
export function termSeries(equation: Equation, order: number): PowerSeries {
  const terms = exactTerms(equation, order);
  const common = terms.at(-1)!.denominator;
  const numerators = terms.map(({ numerator, denominator }) => multiply(numerator, divideExactly(common, denominator)));
  return PowerSeries.of(vectorOf(numerators), common);
}
