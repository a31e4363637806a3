// Prints what importing the package did, and then what a first job did, to show that the watch works.
import { createHook } from "node:async_hooks";

const seen = new Set();
for (const name of ["Module", "Instance", "Memory", "compile", "instantiate"]) {
  const note = (method) => (target, first, second) => (seen.add(name), Reflect[method](target, first, second));
  WebAssembly[name] = new Proxy(WebAssembly[name], { construct: note("construct"), apply: note("apply") });
}
createHook({ init: (_, type) => /WORKER|MESSAGEPORT|Timeout|Immediate/.test(type) && seen.add(type) }).enable();
const shared = [globalThis, Object.prototype, Array.prototype, BigInt.prototype, Math, Symbol];
const names = () => [...shared.flatMap(Reflect.ownKeys), ...process.eventNames()].map(String);
const before = new Set(names());
const effects = () => [...seen, ...names().filter((name) => !before.has(name))];

const { pi } = await import("ramanujan-sato");
const onImport = effects();
await pi(20_000);
console.log(JSON.stringify({ onImport, onUse: effects() }));
