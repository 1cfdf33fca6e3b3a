import { galainaCase } from "../../galaina-cases.js";
import { requireReference } from "../../harness.js";
import { runTabCases } from "../../tab-cases.js";

requireReference();
const target = { times: 15, against: "Galaina" };

await runTabCases({
  "Copula factor PC, 10 replicates, sim-likert": galainaCase("sim-likert", { target }),
  "Copula factor PC, 10 replicates, sim-wide": galainaCase("sim-wide", { target }),
});
