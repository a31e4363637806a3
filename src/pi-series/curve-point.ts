// The exact point of a transformation's curve at a quadratic τ, with its tangent. The formulas are evaluated on germs,
// as a few are 0/0 at some such points.
import type { Algebra } from "../expression/evaluate.js";
import { getLevel } from "../levels/level.js";
import type { Link, Transformation } from "../levels/transformation.js";
import { Germ, ShortGermError } from "../numbers/germ.js";
import { TowerNumber } from "../numbers/tower.js";
import { Field } from "./field.js";
import { PoleError } from "./orbit.js";
import { PiSeries } from "./pi-series.js";
import { pointOfForm } from "./point.js";

const MOST_GERM_TERMS = 16;

/** A function that is finite and not zero at the point. */
export interface Local {
  readonly value: TowerNumber;
  /** The derivative of its logarithm, in a local parameter. */
  readonly rate: TowerNumber;
}

export interface CurvePoint {
  readonly x: Local;
  readonly y: Local;
  /** It has zeros and poles only where a series is undefined. */
  readonly W: Local | undefined;
}

type Coordinates = Readonly<Record<string, Germ>>;
type Reader = (coordinates: Coordinates, formula: string) => Germ;

export function germAlgebra(length: number): Algebra<Germ> {
  return {
    subject: "a function on a curve",
    constant: (value) => Germ.of([TowerNumber.of(value)], length),
    add: (a, b) => a.add(b),
    mul: (a, b) => a.mul(b),
    power: (base, exponent) => base.pow(exponent.toNumber()),
    lookUp: () => undefined,
  };
}

function localOf(germ: Germ): Local | undefined {
  if (germ.trimmed().offset) return undefined;
  const [value, derivative] = germ.trimmed(2).terms;
  return { value, rate: derivative.div(value) };
}

/** Both ways to add a coordinate that satisfies a quadratic equation. */
function extend(read: Reader, field: Field, known: Coordinates, name: string, equation: string): Coordinates[] {
  const [below, c, above] = ["-1", "0", "1"].map((value) =>
    read({ ...known, [name]: read({}, value) }, `${equation.replace("=", "-(")})`),
  );
  const samples = { below, c, above };
  const [a, b] = ["(above+below)/2-c", "(above-below)/2"].map((formula) => read(samples, formula));
  const discriminant = read({ a, b, c }, "b^2-4*a*c").trimmed();
  if (discriminant.offset % 2) {
    const ramified = Object.entries(known).map(([key, germ]) => [key, germ.ramified()]);
    return extend(read, field, Object.fromEntries(ramified), name, equation);
  }
  const root = discriminant.sqrt((square) => field.squareRoot(square));
  // Where the two sheets meet, one is the other with the parameter reversed.
  const signs = discriminant.offset ? ["+"] : ["+", "-"];
  return signs.map((sign) => ({ ...known, [name]: read({ a, b, r: root }, `(-b${sign}r)/(2*a)`) }));
}

function firstCoordinate({ row: { curve } }: Transformation, field: Field, link: Link, from: PiSeries): TowerNumber {
  if (!curve) return field.xOf(from);
  try {
    return field.xOf(new PiSeries(pointOfForm(getLevel(curve.base), link.from))).inverse();
  } catch (error) {
    if (error instanceof PoleError) return TowerNumber.of(0);
    throw error;
  }
}

/** One point for each choice of the square roots that leaves x and y finite. `from` is the series at `link.from`. */
export function curvePoints(transformation: Transformation, link: Link, from: PiSeries, length = 2): CurvePoint[] {
  const { where, curve } = transformation.row;
  const [field, algebra] = [new Field(), germAlgebra(length)];
  const read: Reader = (coordinates, formula) => transformation.reader(algebra, coordinates)(formula);
  const further = where?.g ? [{ name: "s", equation: "s^2=g" }] : (curve?.coordinates.slice(1) ?? []);
  const first = Germ.of([firstCoordinate(transformation, field, link, from), TowerNumber.of(1)], length);
  try {
    const choices = further.reduce<Coordinates[]>(
      (list, { name, equation }) => list.flatMap((known) => extend(read, field, known, name, equation!)),
      [{ [curve?.coordinates[0].name ?? "x"]: first }],
    );
    return choices.flatMap((coordinates) => {
      const germs = [curve?.x ?? "x", link.branch.y].map((formula) => read(coordinates, formula));
      const [x, y] = germs.map(localOf);
      return x && y ? [{ x, y, W: localOf(read({ ...coordinates, y: germs[1] }, link.branch.W)) }] : [];
    });
  } catch (error) {
    if (!(error instanceof ShortGermError) || length >= MOST_GERM_TERMS) throw error;
    return curvePoints(transformation, link, from, 2 * length);
  }
}
