// What the explorer's workers offer. The build bundles this file into a string, which also runs from file://.
import { type Endpoint, expose } from "comlink";
import { levelNumbers } from "../../levels/level.js";
import { matchesOf, verdictOf } from "./checking.js";
import { seriesPlots } from "./plots.js";
import { catalogueFile, computePi, expansionOf, timeContender } from "./tools.js";
import { equivalentsView, levelRows, levelView, seriesView } from "./views.js";

const SERVICE = {
  catalogueFile,
  computePi,
  equivalentsView,
  expansionOf,
  levelNumbers,
  levelRows,
  levelView,
  matchesOf,
  seriesPlots,
  seriesView,
  timeContender,
  verdictOf,
};

export type Service = typeof SERVICE;

export function serve(port: Endpoint): void {
  expose(SERVICE, port);
}
