// Costs in nanoseconds, and thresholds, that were fitted to measurements. They choose methods and never touch a
// result. `node scripts/refit.js` measures them again, but for the few that count operations or set a shape.

export const TRANSFORM_COSTS = {
  perCall: 57,
  perPoint: 1.5,
  perLevel: 0.51,
  oddDepth: 0.17,
  /** For each size of leaf, a product of spectra, by the point. */
  leafProducts: [
    [1, 1.4],
    [2, 2.6],
    [3, 3.3],
    [4, 4.9],
    [5, 5.8],
    [7, 7.4],
  ],
};

export const PRODUCT_THRESHOLDS = {
  /** The transform overtakes schoolbook here, in limbs of the shorter operand. The kernel allows up to 96. */
  schoolbookLimbs: 24,
  /** With few products to an operand, sharing transforms saves less than spectra past this size cost in the cache. */
  sharedBytes: 1000000,
};

export const SUM_COSTS = {
  /** One step in fixed point, and each bit of each product of digits in it. */
  step: 460,
  stepBit: 0.0097,
  /** A division costs as much as this many products of digits. */
  divisionTerms: 14,
  /** For each bit of each entry of a block: one level of joins, and transforming it to be applied. */
  joinBit: 0.64,
  blockBit: 0.77,
  /** Applying a block, for each bit of each row of the vector. */
  vectorBit: 0.57,
  /** A term by Horner's rule on balls, and each bit of the precision in it. */
  hornerStep: 11000,
  hornerBit: 1.4,
  /** For order 1, each bit on each level of the tree, over the square of 1 + the degree. */
  treeBit: 0.36,
  /** Setting up, and for each bit and degree, turning exact sums into balls. */
  start: 2e5,
  closingBit: 10,
};

export const ROOT_BLOCKS = {
  /** A leaf would fill a transform of 2^leafDepth points. */
  leafDepth: 5,
  mostLevels: 12,
  /** The sums are folded when they are longer than the state by this share of the precision, and this many bits. */
  foldShare: 1 / 8,
  leastFoldBits: 3000,
};

/** What the three methods for a product of series cost, beyond the transforms and products of `TRANSFORM_COSTS`. */
export const SERIES_COSTS = {
  /** A packed product, all told: each point of each transform, and each level of it. */
  packedPoint: 1.5,
  packedLevel: 0.65,
  /** Each entry of each plane, in or out, and each product of two points. */
  planeEntry: 0.26,
  planePair: 0.84,
  /** For each prime: each entry, in or out; each limb of those; and each limb of the tables. */
  residueEntry: 0.36,
  residueLimb: 0.069,
  residueTable: 30,
  /** Touching a byte for the first time. */
  freshByte: 2.6,
};

/** An eta quotient, for 20 bits of one coefficient: a sparse pass, each √(terms) in that, and a dense product. */
export const ETA_COSTS = { pass: 3.3, passRoot: 0.067, product: 36 };

/** For order 1, a leaf would fill a transform of 2^leafDepth points, and the next levels fill theirs. */
export const HYPERGEOMETRIC_TREE = { leafDepth: 5, filledLevels: 7 };
