// The product of two vectors as polynomials: by one product of integers, by planes of digits, or by residues.
import { estimatePacked, multiplyPacked, slotFor } from "./packed-product.js";
import { planPlanes } from "./plane-plan.js";
import { multiplyByPlanes } from "./planes.js";
import { planResidues } from "./residue-plan.js";
import { multiplyByResidues } from "./residue-product.js";
import { measureProduct, type ProductSizes } from "./row-sizes.js";
import { copyRows, requireRoom, type Rows, sliceRows } from "./rows.js";
import { chooseMethod, type Estimate } from "./series-plan.js";

/** With fewer rows, one product of integers always wins. */
const LEAST_PLANNED_ROWS = 1000;

export interface ProductMethod extends Estimate {
  readonly name: "packed" | "planes" | "residues";
  /** Undefined if the operands are too large for the error bound. With the plans for the worst case, none are. */
  run(): Rows | undefined;
}

/** Fills in the entries from `from` to `to` − 1, at the start of a product, which a short transform has spoilt. */
function mend(product: Rows | undefined, a: Rows, b: Rows, from: number, to: number): Rows | undefined {
  if (!product || from === to) return product;
  const start = (rows: Rows): Rows => sliceRows(rows, 0, Math.min(rows.count, to));
  const first = start(a);
  copyRows(product, 0, convolveRows(first, a === b ? first : start(b), from, to));
  return product;
}

/** The methods that apply, planned for random operands or for the worst case. */
export function productMethods(a: Rows, b: Rows, sizes: ProductSizes, isWorstCase: boolean): ProductMethod[] {
  const methods: ProductMethod[] = [
    { name: "packed", ...estimatePacked(sizes), run: () => multiplyPacked(a, b, sizes) },
  ];
  const planes = planPlanes(sizes, isWorstCase);
  if (planes) {
    const run = (): Rows | undefined => mend(multiplyByPlanes(a, b, sizes, planes), a, b, sizes.from, planes.from);
    methods.push({ name: "planes", cost: planes.cost, bytes: planes.bytes, run });
  }
  const residues = planResidues(sizes, isWorstCase);
  if (residues) {
    const run = (): Rows | undefined =>
      mend(multiplyByResidues(a, b, sizes, residues), a, b, sizes.from, residues.from);
    methods.push({ name: "residues", cost: residues.cost, bytes: residues.bytes, run });
  }
  return methods;
}

/** Coefficients `from` to `to` − 1 of the product of two polynomials, neither of them empty. */
export function convolveRows(a: Rows, b: Rows, from: number, to: number): Rows {
  const sizes = measureProduct(a, b, from, to);
  requireRoom(Math.max(a.count, b.count) / 2, Math.ceil(slotFor(sizes) / 4));
  if (Math.min(a.count, b.count) < LEAST_PLANNED_ROWS) return multiplyPacked(a, b, sizes);
  const attempt = (isWorstCase: boolean): Rows | undefined =>
    chooseMethod(productMethods(a, b, sizes, isWorstCase)).run();
  const product = attempt(false) ?? attempt(true);
  if (!product) throw new Error("a product of series failed its bound with worst-case digits");
  return product;
}
