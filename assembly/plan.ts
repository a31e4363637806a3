// The shape of the current transform. docs/bounds.md describes the transform and derives its error bound.

/** Bytes in a point: the real parts of both lanes, then the imaginary parts. */
export const POINT: usize = 32;

export let digitBits: u32 = 0;
/** The transform stops at polynomials of this many points, and multiplies those directly. */
export let leafPoints: u32 = 0;
export let depth: u32 = 0;
export let points: u32 = 0;
/** A product is exact when the norms of its operands multiply to less than this. */
export let normLimit: f64 = 0;

export function configureTransform(bits: u32, leaf: u32, levels: u32, limit: f64): void {
  digitBits = bits;
  leafPoints = leaf;
  depth = levels;
  points = leaf << levels;
  normLimit = limit;
}
