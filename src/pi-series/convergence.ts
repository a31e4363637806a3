// The paper's section on convergence. Every G of the table has one root r nearest to zero, and it is real and simple.
import type { Level } from "../levels/level.js";
import { type AlgebraicInteger, algebraicBall } from "../numbers/algebraic.js";
import type { Ball } from "../numbers/ball.js";
import { refineRoot } from "../numbers/roots.js";

export type Convergence = "absolute" | "conditional" | "divergent" | "undefined";

/** 1/r. */
export function reciprocalRadius(level: Level, bits: number): Ball {
  const { polynomial, reciprocal } = level.equation.singularities()[0];
  return refineRoot(polynomial, reciprocal, bits);
}

/**
 * Compares |X| with |r| exactly, where G(X) ≠ 0. |1/X|² − 1/r² is an algebraic integer, so if it is not zero its
 * norm is at least 1, and the bounds on its other conjugates keep it away from zero.
 */
export function convergenceAt(level: Level, alpha: AlgebraicInteger): Convergence {
  const degree = alpha.modulus.length - 1;
  const conjugates = (alpha.root.isReal ? degree : degree * degree) * level.equation.G.degree;
  const log2Largest = 2 * Math.max(alpha.log2House, level.equation.log2Growth(), 0) + 1;
  for (let bits = 48; ; bits *= 2) {
    const gap = algebraicBall(alpha, bits).norm().sub(reciprocalRadius(level, bits).square());
    if (gap.sign()) return gap.sign() > 0 ? "absolute" : "divergent";
    if (gap.log2Upper() < -conjugates * log2Largest) return "conditional";
  }
}
