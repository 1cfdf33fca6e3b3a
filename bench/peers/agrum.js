import { delimiter, join } from "node:path";
import { compiled, execute, pathOf, runDriver } from "./driver.js";

const setting = "WHENCE_AGRUM";
const SOURCE = pathOf("agrum.cpp");

function packageConfig(...flags) {
  const folders = ["lib", "lib64"].map((name) => join(process.env[setting], name, "pkgconfig"));
  return execute("pkg-config", [...flags, "agrum"], { env: { PKG_CONFIG_PATH: folders.join(delimiter) } }).trim();
}

function driverPath() {
  const flags = `${packageConfig("--cflags", "--libs")} -Wl,-rpath,${packageConfig("--variable=libdir")}`;
  const compile = (folder) =>
    execute(process.env.CXX ?? "c++", ["-O3", "-DNDEBUG", SOURCE, "-o", join(folder, "driver"), ...flags.split(/\s+/)]);
  return join(compiled(SOURCE, flags + agrum.version(), compile), "driver");
}

/** The network goes over as numbers, since aGrUM's own readers round to single precision. */
function inputOf({ network: { nodes }, evidence, changedTo = {} }) {
  const indexOf = new Map(nodes.map(({ name }, index) => [name, index]));
  const counted = (items) => [items.length, ...items].join(" ");
  const finding = ([name, state]) => `${indexOf.get(name)} ${nodes[indexOf.get(name)].states.indexOf(state)}`;
  return [
    counted(nodes.map(({ states }) => states.length)),
    // aGrUM's first parent varies fastest, and ours slowest.
    ...nodes.map(
      ({ parents, table }) => `${counted(parents.map((name) => indexOf.get(name)).reverse())} ${table.join(" ")}`,
    ),
    counted(Object.entries(evidence).map(finding)),
    counted(Object.entries(changedTo).map(finding)),
  ].join("\n");
}

export const agrum = {
  name: "aGrUM",
  setting,
  available: () => Boolean(process.env[setting]),
  version: () => packageConfig("--modversion"),
  run(job) {
    const { network, runs = 21, timeoutSeconds } = job;
    const output = runDriver(driverPath(), [String(runs)], { input: inputOf(job), timeoutSeconds });
    const marginals = output.all("marginal").map(([node, ...shares]) => [network.nodes[node].name, shares.map(Number)]);
    return {
      ...output.cost,
      firstSeconds: output.cost.seconds,
      againSeconds: output.number("againSeconds"),
      marginals: Object.fromEntries(marginals),
    };
  },
};
