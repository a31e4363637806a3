// node scripts/serve-web.js [port]
// Serves build/web to this machine only. If the port is busy, it takes the next free one.
import { context } from "esbuild";

const HOST = "127.0.0.1";
const PORTS_TRIED = 20;
const [given = "8105", ...extra] = process.argv.slice(2);
const first = Number(given);

function stop(message) {
  console.error(message);
  process.exit(2);
}

if (extra.length || !/^\d+$/.test(given) || first < 1 || first > 65535)
  stop(`Give one port from 1 to 65535, as in "npm run web -- 8000"; got "${[given, ...extra].join(" ")}".`);

const server = await context({ logLevel: "silent" });
const last = Math.min(65535, first + PORTS_TRIED - 1);
for (let port = first; ; port++) {
  try {
    await server.serve({ host: HOST, port, servedir: "build/web" });
    if (port > first) console.log(`Port ${first} is busy.`);
    console.log(`The explorer is at http://${HOST}:${port}/ (Ctrl+C stops it).`);
    break;
  } catch (error) {
    if (!/already in use|only one usage/i.test(error.message)) stop(`Cannot serve on port ${port}: ${error.message}`);
    if (port === last) stop(`Ports ${first} to ${last} are busy. Choose another, as in "npm run web -- 9000".`);
  }
}
