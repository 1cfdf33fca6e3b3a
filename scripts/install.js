// Installs the locked dependencies when they are absent or out of date. Uses Node alone, as it runs first.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

const packagesOf = (path) => (existsSync(path) ? JSON.parse(readFileSync(path, "utf8")).packages : {});
const installed = packagesOf("node_modules/.package-lock.json");
const isStale = Object.entries(packagesOf("package-lock.json")).some(
  ([path, locked]) => path !== "" && !locked.optional && installed[path]?.version !== locked.version,
);

if (isStale) {
  console.log("Installing dependencies…");
  const { status } = spawnSync("npm ci --include=dev --ignore-scripts --no-audit --no-fund", {
    stdio: "inherit",
    shell: true,
  });
  process.exit(status ?? 1);
}
