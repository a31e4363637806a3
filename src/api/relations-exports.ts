export { audit } from "./audit.js";
export type { Finding } from "../audit/claim.js";
export { type ChainPoint, type ChainStep, equivalents, type EquivalentSeries } from "./equivalents.js";
export {
  type ModularEquation,
  modularEquation,
  type ModularLambda,
  modularLambda,
  type ModularLambdaOptions,
} from "./modular-equation.js";
export {
  transform,
  type TransformationInfo,
  transformations,
  type TransformationsOptions,
  type TransformOptions,
  type TransformResult,
} from "./transformations.js";
export type { Carried, Image as TransformImage } from "../pi-series/carry.js";
export type { CompanionSeries } from "../pi-series/companion.js";
