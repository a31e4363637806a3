// What the benchmarks time below the public interface. The build bundles this to build/internals.js.
export * as integer from "../src/numbers/integer.js";
export * as vector from "../src/numbers/vector.js";
export { convolve } from "../src/numbers/convolve.js";
export { parse } from "../src/expression/parse.js";
export { expandFormula, expandX, expandZ, forgetExpansions } from "../src/levels/expansions.js";
export { getLevel } from "../src/levels/level.js";
export { exactTerms } from "../src/recurrence/terms.js";
