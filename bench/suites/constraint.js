import { accuracyOf, equivalenceClassOf } from "../../dist/engine/index.js";
import { referenceJson, requireReference, runCases } from "../harness.js";
import { measureJob, simulate, speedRow, tetradCases } from "../simulation.js";

requireReference();

const gfciCases = referenceJson("discovery/speed.json")
  .filter(({ algorithm }) => algorithm === "gfci")
  .map(({ id, peer, recipe, parameters, cpuSeconds, shd }) => [
    `${id}, ${parameters.possibleDsep ? "with" : "without"} Possible-D-Sep`,
    async () => {
      const { data, dag } = simulate(recipe);
      const timing = await measureJob(data, { method: "gfci", parameters }, 8);
      const accuracy = accuracyOf(timing.result.graph, equivalenceClassOf({ ...dag, latents: recipe.hidden }));
      return { peer, ...speedRow(timing, cpuSeconds), SHD: accuracy.shd, "peer SHD": shd };
    },
  ]);

await runCases(import.meta.url, { ...Object.fromEntries(gfciCases), ...tetradCases("pc-stable", "pc") });
