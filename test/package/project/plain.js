import * as library from "./node_modules/ramanujan-sato/dist/browser/index.js";
import { report } from "./report.js";

report(library);
