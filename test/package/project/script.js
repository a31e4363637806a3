import { Worker } from "node:worker_threads";
import * as library from "ramanujan-sato";
import { scenario } from "./scenario.js";

console.log(JSON.stringify(await scenario(library, Worker)));
