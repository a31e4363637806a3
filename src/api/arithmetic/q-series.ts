import * as Int from "../../arithmetic/integer.js";
import { Rational as Fraction } from "../../arithmetic/rational.js";
import { InputError, LimitError, requireCount } from "../../errors.js";
import { parseSeries } from "../../expression/parser/parse.js";
import { asText } from "../../notation/formats/list-pieces.js";
import {
  type QSeriesData,
  qseriesPieces,
  type QSeriesStream,
  toSeriesData,
} from "../../notation/formats/qseries-text.js";
import { QSeries as Series, VanishingSeriesError } from "../../qseries/q-series.js";
import { DEFAULT_TERMS, expandWithinLimits } from "../expansions.js";
import { Integer, type IntegerLike } from "./integer.js";
import { operation } from "./operation.js";
import { fractionOf, Rational, type RationalLike } from "./rational.js";
import { type Coefficients, seriesOf, type SeriesLayout } from "./series-input.js";
import { Value } from "./value.js";

/** The outcome of comparing two series on all the terms that both know. */
export interface QSeriesComparison {
  readonly equal: boolean;
  /** The terms below q^order were compared. */
  readonly order: Rational;
  /** The least exponent at which the two differ, or null. */
  readonly firstDifference: Rational | null;
}

const MAX_MULTIPLIER = 2 ** 30;
/** Results in finer steps keep every term that is known. */
const EVERY_TERM = Infinity;

function coefficientAt({ body }: Series, index: number): bigint | Rational {
  if (body.denominator === 1n) return Int.toBigInt(body.numerator(index));
  const value = body.coefficient(index);
  return value.isInteger ? value.numerator : Rational.wrap(value);
}

/**
 * A truncated series c·qʳ + ⋯ + O(q^order) with rational coefficients, whose exponents may be negative or fractions.
 * Every result has just the terms that its operands determine, and its `order` says where they end. A number as an
 * operand is exact to any order.
 *
 * A method throws an `InputError` if the result is not such a series, or needs a leading term that is not known. It
 * throws a `LimitError` if the result would pass 256 MiB, with every coefficient as long as the longest.
 *
 * @example
 * // Ramanujan's congruence: 5 divides p(5n + 4).
 * QSeries.parse("q^(1/24)/eta(1)", 100).extract(5, 4).mod(5).toString(); // O(q^20)
 */
export class QSeries extends Value {
  readonly #value: Series;

  private constructor(value: Series) {
    super();
    this.#value = value;
  }

  /** @internal */
  static wrap(value: Series): QSeries {
    return new QSeries(value);
  }

  /** @internal */
  unwrap(): Series {
    return this.#value;
  }

  /**
   * The series with these coefficients, from q⁰ on, known as far as they go. It also takes what `qseries`, `expand`
   * and `coefficients` return.
   *
   * @throws {InputError} for an empty list, or an entry that is not rational.
   * @example
   * QSeries.from([1, 744, 196884], { leadingExponent: -1 }).toString(); // q^(-1) + 744 + 196884*q + O(q^2)
   */
  static from(source: Coefficients | QSeriesStream | QSeries, layout: SeriesLayout = {}): QSeries {
    return source instanceof QSeries ? source : new QSeries(operation(() => seriesOf(source, layout)));
  }

  /**
   * The expansion of any formula that `qseries` takes, with so many coefficients from the first that is not zero.
   *
   * @param terms From 1 to 5,000,000; 20 by default.
   * @throws {InputError} for a malformed formula.
   * @example
   * QSeries.parse("eta(1)^24", 3).toString(); // q - 24*q^2 + 252*q^3 + O(q^4)
   */
  static parse(formula: string, terms: number = DEFAULT_TERMS): QSeries {
    return new QSeries(operation(() => expandWithinLimits(parseSeries(formula), terms).firstTerms(terms)));
  }

  private apply(f: (series: Series) => Series): QSeries {
    try {
      return new QSeries(operation(() => f(this.#value)));
    } catch (error) {
      if (!(error instanceof VanishingSeriesError)) throw error;
      throw new InputError(
        `this needs a leading term, but the series is zero as far as it is known, to O(q^${error.order})`,
      );
    }
  }

  /** The other series, or a constant known at least as far as this. */
  private operand(other: QSeries | RationalLike): Series {
    if (other instanceof QSeries) return other.#value;
    return Series.monomial(fractionOf(other), 0, Math.max(1, Number(this.#value.order.ceiling())));
  }

  /** The exponent of the first term that is not zero, or null if every known term is zero. */
  get leadingExponent(): Rational | null {
    return this.#value.vanishes ? null : Rational.wrap(this.#value.offset);
  }

  /** The gap between the exponents of `coefficients()`: 1, or 1/n. */
  get step(): Rational {
    return Rational.from(1, this.#value.steps);
  }

  /** The series is known below q^order. */
  get order(): Rational {
    return Rational.wrap(this.#value.order);
  }

  /**
   * The coefficient of q^exponent: a BigInt if it is whole, and otherwise a `Rational`.
   *
   * @throws {InputError} at or beyond the order.
   */
  coefficient(exponent: RationalLike): bigint | Rational {
    const { offset, steps, order } = this.#value;
    const wanted = fractionOf(exponent);
    if (wanted.compare(order) >= 0)
      throw new InputError(`the series is known only below q^${order}, not at q^${wanted}`);
    const index = wanted.sub(offset).mul(steps);
    if (!index.isInteger || index.sign() < 0) return 0n;
    return operation(() => coefficientAt(this.#value, index.toNumber()));
  }

  /** All the known coefficients, from `leadingExponent` on, in steps of `step`. */
  coefficients(): (bigint | Rational)[] {
    const series = this.#value;
    return operation(() => Array.from({ length: series.body.order }, (_, index) => coefficientAt(series, index)));
  }

  /** this + other. */
  add(other: QSeries | RationalLike): QSeries {
    return this.apply((series) => series.add(this.operand(other), EVERY_TERM));
  }

  /** this − other. */
  sub(other: QSeries | RationalLike): QSeries {
    return this.apply((series) => series.add(this.operand(other).scale(-1), EVERY_TERM));
  }

  /** −this. */
  neg(): QSeries {
    return this.mul(-1);
  }

  /** this·other. */
  mul(other: QSeries | RationalLike): QSeries {
    return this.apply((series) =>
      other instanceof QSeries ? series.mul(other.#value) : series.scale(fractionOf(other)),
    );
  }

  /** this/other. */
  div(other: QSeries | RationalLike): QSeries {
    if (other instanceof QSeries) return this.apply((series) => series.div(other.#value));
    return this.mul(Rational.from(other).inverse());
  }

  /** 1/this. */
  inverse(): QSeries {
    return this.pow(-1);
  }

  /**
   * Any rational power. It takes the principal root of the leading coefficient, which must be rational.
   *
   * @example
   * QSeries.from([1, -4, 0, 0]).pow("-1/2").toString(); // 1 + 2*q + 6*q^2 + 20*q^3 + O(q^4)
   */
  pow(exponent: RationalLike): QSeries {
    return this.apply((series) => series.pow(fractionOf(exponent)));
  }

  /** `pow("1/2")`. */
  sqrt(): QSeries {
    return this.apply((series) => series.pow(Fraction.of(1, 2)));
  }

  /** The logarithm of a series that starts with 1. */
  log(): QSeries {
    return this.apply((series) => series.log(EVERY_TERM));
  }

  /** The exponential of a series with only positive exponents. */
  exp(): QSeries {
    return this.apply((series) => series.exp(EVERY_TERM));
  }

  /** d/dq. For q·d/dq, follow it with `shift(1)`. */
  derivative(): QSeries {
    return this.apply((series) => series.derivative());
  }

  /** this·q^exponent. */
  shift(exponent: RationalLike): QSeries {
    return this.apply((series) => series.shift(fractionOf(exponent)));
  }

  /** The terms below q^order, or all that are known if those are fewer. */
  truncate(order: RationalLike): QSeries {
    return this.apply((series) => series.below(fractionOf(order)));
  }

  /**
   * q → sign·q^m, for a positive rational m. With the sign −1, the exponents must be whole.
   *
   * @example
   * QSeries.from([1, 2, 3]).substitute(2, -1).toString(); // 1 - 2*q^2 + 3*q^4 + O(q^6)
   */
  substitute(m: RationalLike, sign: 1 | -1 = 1): QSeries {
    const multiplier = fractionOf(m);
    if (multiplier.sign() <= 0) throw new InputError(`m in q → ±q^m must be positive; got ${multiplier}`);
    if (multiplier.numerator > MAX_MULTIPLIER) throw new LimitError("m in q → ±q^m is limited to 2^30");
    if (sign !== 1 && sign !== -1) throw new InputError(`the sign must be 1 or -1; got ${String(sign)}`);
    return this.apply((series) => (sign < 0 ? series.alternate() : series).substitute(multiplier));
  }

  /** This series at q = inner. Both step in whole powers, and `inner` has only positive, whole exponents. */
  compose(inner: QSeries): QSeries {
    if (!(inner instanceof QSeries)) throw new InputError("the inner series of a composition must be a QSeries");
    return this.apply((series) => series.compose(inner.#value));
  }

  /** The series g with this(g) = q, for a series aq + bq² + ⋯ with a ≠ 0. */
  revert(): QSeries {
    return this.apply((series) => series.revert());
  }

  /** Σ a(mn + r)·qⁿ, for a series Σ a(k)·qᵏ with whole exponents, m from 1 to 2³⁰, and r of either sign. */
  extract(m: number, r: number): QSeries {
    requireCount("m in the terms mn + r", m, 1, MAX_MULTIPLIER);
    requireCount("r in the terms mn + r", r, -MAX_MULTIPLIER, MAX_MULTIPLIER);
    return this.apply((series) => series.extract(m, r));
  }

  /**
   * Each coefficient reduced to a residue from 0 to modulus − 1. The result is an ordinary series, so reduce it again
   * after further operations.
   *
   * @throws {InputError} unless the modulus is positive and prime to every denominator.
   */
  mod(modulus: IntegerLike): QSeries {
    const by = Integer.from(modulus);
    if (by.sign <= 0) throw new InputError("the modulus must be positive");
    return this.apply(({ body, offset, steps }) => Series.of(body.modulo(by.toBigInt()), offset, steps));
  }

  /**
   * Compares all the terms that both know, and says how far that went.
   *
   * @throws {InputError} if no term can be compared, as for q⁵ + O(q⁶) and O(q³).
   * @example
   * QSeries.parse("Q^3-R^2", 9).compare(QSeries.parse("1728*eta(1)^24", 5)).order.toString(); // 6
   */
  compare(other: QSeries | RationalLike): QSeriesComparison {
    const sides = [this.#value, this.operand(other)];
    const { order, firstDifference } = operation(() => sides[0].compare(sides[1]));
    // Against a series that is zero to its order, the zeros from q⁰ on are the terms that are compared.
    const isSubstantial = sides.every((side) => side.vanishes)
      ? order.sign() > 0
      : sides.some((side) => side.offset.compare(order) < 0);
    if (!isSubstantial) throw new InputError(`there is nothing to compare: one series is known only below q^${order}`);
    return {
      equal: !firstDifference,
      order: Rational.wrap(order),
      firstDifference: firstDifference ? Rational.wrap(firstDifference) : null,
    };
  }

  /** The plain data that `qseries` returns, and `from` reads back. */
  override toJSON(): QSeriesData {
    return operation(() => toSeriesData(this.#value, this.#value.body.order));
  }

  /** In PARI/GP's notation, with its O term. */
  override toString(): string {
    return operation(() => [...asText(qseriesPieces(this.toJSON()))].join(""));
  }
}
