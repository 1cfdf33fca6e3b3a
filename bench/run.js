// Runs each suite in its own process. `npm run bench -- fges import` runs the suites whose names hold those words.
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { cpus } from "node:os";
import { fileURLToPath } from "node:url";

const folder = new URL("suites/", import.meta.url);
const words = process.argv.slice(2);
const suites = readdirSync(folder).filter((name) => words.length === 0 || words.some((word) => name.includes(word)));

console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.version}`);
for (const name of suites) {
  console.log(`\n## ${name.replace(/\.js$/, "")}`);
  const { status } = spawnSync(process.execPath, [fileURLToPath(new URL(name, folder))], { stdio: "inherit" });
  if (status !== 0) process.exitCode = 1;
}
