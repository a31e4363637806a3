import process from "node:process";
import { pi, PlatformError } from "ramanujan-sato";

try {
  console.log(await pi(Number(process.argv[2])));
} catch (error) {
  if (!(error instanceof PlatformError)) throw error;
  console.log(error.message);
}
