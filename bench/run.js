// Runs each suite in its own process. `npm run bench -- fges import` runs the suites whose paths hold those words.
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { cpus, loadavg, totalmem, type } from "node:os";
import { fileURLToPath } from "node:url";
import { VERSION } from "../dist/engine/index.js";
import { withStudio } from "./browser.js";
import * as peers from "./peers/index.js";

const LEGEND = `In Chromium, each case runs in a fresh tab of the production build, with its data loaded. Seconds are wall time, seen
from the page: the best of the repeats, unless the run is long. A first run also starts the workers. CPU seconds are the
whole tab's, with its compiler and garbage collector. Peak MB is the most resident memory of the tab's process during
the first run, with the app and the data. A peer's seconds are CPU time of one thread, without loading.`;

const folder = new URL("suites/", import.meta.url);
const words = process.argv.slice(2);
const all = readdirSync(folder, { recursive: true })
  .filter((path) => path.endsWith(".js"))
  .map((path) => path.replaceAll("\\", "/").slice(0, -3));
const unknown = words.find((word) => !all.some((name) => name.includes(word)));
if (unknown) {
  console.error(`No suite's name holds "${unknown}". The suites are ${all.join(", ")}.`);
  process.exit(1);
}

function peerLine(peer) {
  try {
    return peer.available() ? `${peer.name} ${peer.version()}` : `no ${peer.name} (${peer.setting})`;
  } catch (error) {
    console.error(error.message);
    return `${peer.name} FAILS (${peer.setting})`;
  }
}

const chromium = await withStudio(async (open) => (await open()).context().browser().version());
const memory = Math.round(totalmem() / 2 ** 30);
console.log(`${cpus()[0].model}, ${cpus().length} cores, ${memory} GB, ${type()}, load ${loadavg()[0].toFixed(1)}`);
console.log(`Whence ${VERSION}, Chromium ${chromium}, Node ${process.versions.node}`);
console.log(`Peers: ${Object.values(peers).map(peerLine).join(", ")}\n\n${LEGEND}`);

for (const name of all.filter((path) => words.length === 0 || words.some((word) => path.includes(word)))) {
  console.log(`\n## ${name}`);
  const start = performance.now();
  const { status } = spawnSync(process.execPath, [fileURLToPath(new URL(`${name}.js`, folder))], { stdio: "inherit" });
  console.error(`${name} ${status === 0 ? "took" : "FAILED in"} ${Math.round((performance.now() - start) / 1000)} s`);
  if (status !== 0) process.exitCode = 1;
}
