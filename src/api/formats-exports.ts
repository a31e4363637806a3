export { formatCatalogue, formatCoefficients, type FormatOptions, formatQSeries, formatSeries } from "./formats.js";
export type { Format } from "../notation/qseries-formats.js";
