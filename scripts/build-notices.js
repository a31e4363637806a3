import { existsSync, readFileSync, writeFileSync } from "node:fs";

/** The packages whose code ends up in dist/, and where. */
const BUNDLED = {
  comlink: "the library and the command",
  commander: "the command",
  "as-bignum": "the WebAssembly module",
  assemblyscript: "the WebAssembly module, from its standard library",
};

/** Their licences ask for their text to go with every copy, and minifying drops it. */
export function buildNotices() {
  const sections = Object.entries(BUNDLED).map(([name, place]) => {
    const read = (file) => readFileSync(`node_modules/${name}/${file}`, "utf8").trimEnd();
    const { version, license } = JSON.parse(read("package.json"));
    const texts = ["NOTICE", "LICENSE"].filter((file) => existsSync(`node_modules/${name}/${file}`)).map(read);
    return [`${"=".repeat(80)}\n${name} ${version} (${license}), in ${place}`, ...texts].join("\n\n");
  });
  const title = "ramanujan-sato contains code from these packages.";
  writeFileSync("dist/THIRD-PARTY-NOTICES.txt", `${[title, ...sections].join("\n\n")}\n`);
}
