export { type SeriesInput, verify, type VerifyOptions } from "./verify.js";
export type { Continuation, GuessedRecurrence, Verification } from "../pi-series/verification.js";
export type { Correction } from "../pi-series/correction.js";
export { type IdentifiedSeries, identify, type IdentifyOptions, type Match } from "./identify.js";
export {
  type Derivation,
  derive,
  type DeriveOptions,
  type EquationSearch,
  fit,
  type FitOptions,
  type SequenceFit,
} from "./fitting.js";
