// 1/X and Z as balls anywhere in the upper half-plane. docs/bounds.md proves the bound on the coefficients of 1/X.
import { LimitError, PrecisionError } from "../errors.js";
import { type Algebra, evaluate } from "../expression/evaluate.js";
import { parse } from "../expression/parse.js";
import { Ball } from "../numbers/ball.js";
import { piByMean } from "../numbers/elementary.js";
import type { Integer } from "../numbers/integer.js";
import { type Form, imaginarySquared, moveBall, tauOf } from "../numbers/quadratic-form.js";
import { Rational } from "../numbers/rational.js";
import { isolateBallRoots } from "../numbers/roots.js";
import { entries } from "../numbers/vector.js";
import { nearbyForm, nome, requireHeight } from "../qseries/modular-values.js";
import { type Jet, polynomialJet } from "../qseries/series-value.js";
import { chainRule, jetAlgebra, valueAlgebra } from "../qseries/value-algebra.js";
import { reciprocalHauptmodul } from "./expansions.js";
import { highestPoint } from "./group.js";
import { levelCall } from "./level-call.js";
import type { Level } from "./level.js";

export const MOST_HAUPTMODUL_TERMS = 500_000;
/** Below this times 1/ℓ a highest point is near a second cusp, which only levels with a square factor have. */
const LEAST_SERIES_HEIGHT = 0.3;

let recent: { level: Level; coefficients: Integer[] } | undefined;

/** The coefficients of q/X. */
function coefficientsOf(level: Level, count: number): Integer[] {
  if (recent?.level !== level || recent.coefficients.length < count) {
    // Rounded up, as the next point will need a similar number.
    const terms = count < 20_000 ? Math.ceil(1.5 * count) : count;
    recent = { level, coefficients: entries(reciprocalHauptmodul(level, terms).body.numerators) };
  }
  return recent.coefficients.slice(0, count);
}

function jetBySeries(level: Level, q: Ball): Jet {
  const growth = (4 * Math.PI * Math.LOG2E) / Math.sqrt(level.number);
  const decay = -q.log2Upper();
  // Bounds the coefficients of q^(n−1) and below in 1/X, the constant one included.
  const log2Bound = (n: number): number => 1 + growth * Math.sqrt(n);
  const log2Ratio = (n: number): number => growth / (2 * Math.sqrt(n)) + 3 / n - decay;
  const log2Tail = (n: number): number =>
    log2Bound(n) + 2 * Math.log2(n) - decay * n - Math.log2(1 - 2 ** log2Ratio(n)) + 1;
  let count = 4;
  while (log2Ratio(count) > -decay / 4 || log2Tail(count) > -q.bits - decay) {
    count = Math.ceil(1.03 * count);
    if (count > MOST_HAUPTMODUL_TERMS) {
      throw new LimitError(
        `X here needs more than the limit of ${MOST_HAUPTMODUL_TERMS} terms of its q-series; ask for fewer digits`,
      );
    }
  }
  const inverse = q.inverse();
  const jet = polynomialJet(coefficientsOf(level, count), log2Bound, q);
  const [u, first, second] = jet.map((sum) => sum.widen(log2Tail(count), q.isReal));
  return [u.mul(inverse), first.sub(u).mul(inverse), second.sub(first.shift(1)).add(u).mul(inverse)];
}

/** Of the roots of a level's equation for 1/X, only the true one makes both formulas for Z agree. */
function chooseRoot(level: Level, tau: Ball, roots: readonly Ball[]): Ball {
  const values = valueAlgebra(tau);
  // Twelfth powers are compared, so any branch will do; this one keeps clear of the cut.
  const power = (base: Ball, exponent: Rational): Ball => {
    if (exponent.isInteger || base.real().sign() >= 0) return values.power(base, exponent);
    return values.power(base.neg(), exponent).mul(values.power(Ball.of(-1, tau.bits), exponent));
  };
  const possible = roots.filter((root) => {
    const [first, second] = level.row.Z.map((text) =>
      evaluate(parse(text), { ...values, power }, { X: root.inverse() }).pow(12),
    );
    return first.overlaps(second);
  });
  if (possible.length !== 1)
    throw new PrecisionError("τ is too near a cusp to tell X from the other roots of its equation");
  return possible[0];
}

/** Near a second cusp the q-series is too slow, but those levels are defined by eta quotients. */
function jetByFormula(level: Level, tau: Ball): Jet {
  const etas = jetAlgebra(tau);
  const algebra: Algebra<Jet> = {
    ...etas,
    lookUp(name, args) {
      const [formula, call] = [level.auxiliary(name), levelCall(name, args)];
      if (formula) return evaluate(formula, algebra);
      if (!call) return etas.lookUp(name, args);
      const m = call.m.toNumber();
      const [value, first, second] = reciprocalJet(call.level, tau.mul(m));
      return etas.power([value, first.mul(m), second.mul(m * m)], Rational.of(-1));
    },
  };
  const { polynomial } = level.definition;
  const right = evaluate(level.formulaNearCusps(), algebra);
  if (!polynomial) return etas.power(right, Rational.of(-1));
  const monic = polynomial.coefficients.map((coefficient) => coefficient.toBall(tau.bits));
  const root = chooseRoot(level, tau, isolateBallRoots([monic[0].sub(right[0]), ...monic.slice(1)]));
  const slope = polynomial.derivative().ballAt(root).inverse();
  return chainRule(right, [root, slope, polynomial.derivative().derivative().ballAt(root).mul(slope.pow(3)).neg()]);
}

function jetAtHighest(level: Level, form: Form, tau: Ball, q = (): Ball => nome(tau)): Jet {
  requireHeight(tau);
  const height = Math.sqrt(imaginarySquared(form).toNumber());
  return height * level.number < LEAST_SERIES_HEIGHT ? jetByFormula(level, tau) : jetBySeries(level, q());
}

/** 1/X, θ(1/X) and θ²(1/X) at τ. */
export function reciprocalJet(level: Level, tau: Ball): Jet {
  const { form, matrix } = highestPoint(level, nearbyForm(tau));
  const [a, b, c, d] = matrix;
  const [value, first, second] = jetAtHighest(level, form, moveBall(tau, matrix));
  const inverse = tau.mul(c).add(d).inverse();
  const rate = inverse.square().mul(a * d - b * c);
  const thetaRate = rate.mul(inverse).mul(c).timesI().div(piByMean(tau.bits));
  return [value, first.mul(rate), second.mul(rate.square()).add(first.mul(thetaRate))];
}

/** The same at the root of a form, in real arithmetic where q is real. */
export function reciprocalJetAtForm(level: Level, form: Form, bits: number): Jet {
  const tau = tauOf(form, bits);
  const [a, b] = form;
  if (highestPoint(level, form).form[0] < a) return reciprocalJet(level, tau);
  if (b % a) return jetAtHighest(level, form, tau);
  return jetAtHighest(level, form, tau, () => nome(tau, true).mul((b / a) % 2n ? -1 : 1));
}

/**
 * Adds X(ℓ) and Z(ℓ) to the functions of τ. Where Z has branch points, it is the paper's formula in Eisenstein
 * series, with principal roots. `isImaginary` says that Re τ is exactly 0.
 */
export function levelValueAlgebra(tau: Ball, isImaginary: boolean): Algebra<Ball> {
  const values = valueAlgebra(tau, isImaginary);
  return {
    ...values,
    lookUp(name, args) {
      const call = levelCall(name, args);
      if (!call) return values.lookUp(name, args);
      const { letter, level, m } = call;
      const there = tau.mul(m.toBall(tau.bits));
      const [reciprocal] = reciprocalJet(level, there);
      const own = valueAlgebra(there, isImaginary);
      const X = (): Ball => {
        if (reciprocal.containsZero()) throw new PrecisionError(`τ cannot be told from a pole of X(${level.number})`);
        return (isImaginary ? reciprocal.real() : reciprocal).inverse();
      };
      if (letter === "X") return X();
      const formula = parse(level.singleValuedZ() ?? level.row.Z[1]);
      return evaluate(formula, { ...own, lookUp: (inner, list) => (inner === "X" ? X() : own.lookUp(inner, list)) });
    },
  };
}
