// The public interface. Whatever is exported here is a promise to users; test/api.test.ts keeps a snapshot of it.
export { InputError, LimitError, PlatformError, UndecidedError } from "./errors.js";
export type { JobOptions, Progress } from "./engine/task.js";
export type { EquationInput, Exact, PointInput } from "./api/input.js";

export { type LevelInfo, levels } from "./api/levels.js";
export { coefficients, expand, type ExpandOptions, qseries, type TermsOptions } from "./api/expansions.js";
export type { QSeriesData } from "./notation/qseries-text.js";
export { evaluate, type EvaluateOptions } from "./api/evaluate.js";

export { classify, type ClassifyOptions, incompleteLevels, series } from "./api/series.js";
export type { Convergence } from "./pi-series/convergence.js";
export type { ConjugateSeries, Series, SeriesIdentity } from "./pi-series/describe.js";
export { pi, type PiOptions } from "./api/pi.js";
export { sum, type SumOptions, type SumResult } from "./api/sum.js";
export * from "./api/checking-exports.js";
export * from "./api/relations-exports.js";
export * from "./api/formats-exports.js";
