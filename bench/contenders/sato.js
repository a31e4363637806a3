import {
  convolve,
  exactTerms,
  expandFormula,
  expandX,
  expandZ,
  getLevel,
  integer,
  parse,
  vector,
} from "../../build/internals.js";
import {
  coefficientsOf,
  digestOf,
  inverse,
  operandExponents,
  residue,
  serve,
  timeOnce,
  timeRepeated,
} from "./protocol.js";

const digestVector = (values) => digestOf(vector.entries(values).map(integer.toBigInt));
const digestSeries = ({ body }) =>
  residue(digestVector(body.numerators) * inverse(residue(integer.toBigInt(body.denominator))));

function expansion(formula, terms) {
  const [time, series] = timeOnce(() => expandFormula(parse(formula), terms));
  return [time, digestSeries(series)];
}

serve({
  product(digits) {
    // In the form that the engine's own results have at this size.
    const [a, b] = operandExponents(digits).map((exponent, which) => integer.power(which ? 7n : 3n, exponent));
    const [x, y] = [a, b].map((value) => (integer.size(value) > integer.NATIVE_BITS ? integer.toLimbs(value) : value));
    const [time, product] = timeRepeated(() => integer.multiply(x, y));
    return [time, residue(integer.toBigInt(product))];
  },
  series(terms, bits) {
    const [a, b] = [1, 2].map((seed) => vector.vectorOf(coefficientsOf(terms, bits, seed)));
    const [time, product] = timeRepeated(() => convolve(a, b, 0, terms));
    return [time, digestVector(product)];
  },
  quotient: (terms) => expansion("eta(1)*eta(35)/(eta(5)*eta(7))", terms),
  delta: (terms) => expansion("eta(1)^24", terms),
  forms(terms) {
    const [time, both] = timeOnce(() => [expandX(getLevel(105), terms), expandZ(getLevel(105), terms)]);
    return [time, digestOf(both.map(digestSeries))];
  },
  terms(count) {
    const [time, terms] = timeOnce(() => exactTerms(getLevel(105).equation, count));
    return [time, digestOf(terms.map(({ numerator }) => integer.toBigInt(numerator)))];
  },
});
