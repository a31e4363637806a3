import { classify, InputError, pi, series } from "ramanujan-sato";
import { report } from "./report.js";

report({ classify, InputError, pi, series });
