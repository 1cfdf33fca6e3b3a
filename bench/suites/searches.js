// More searches beside their peers than suites/targets has time for. No target rests on them.
import { bnlearnCase, recordedSearch } from "../bnlearn-cases.js";
import { galainaCase } from "../galaina-cases.js";
import { requireReference } from "../harness.js";
import { simulatedInput } from "../inputs.js";
import { learningCase, shdText } from "../learning.js";
import { runTabCases } from "../tab-cases.js";
import { tetradCase } from "../tetrad-cases.js";

requireReference();

function restarting(dataset) {
  const { trueValue } = recordedSearch(dataset, "tabu");
  return bnlearnCase(dataset, {
    job: { method: "tabu", parameters: { restarts: 300 } },
    judge: (graph, truth, { score }) => `${shdText(graph, truth)}, BIC ${Math.round(score - trueValue)} over the truth`,
    peers: [],
    scales: [],
  });
}

const unscaled = { scales: [] };

await runTabCases({
  "FGES, 100 variables, degree 4": tetradCase("p100-d4.fges.api-defaults", {}),
  "FGES, 100 variables, degree 10": tetradCase("p100-d10.fges.api-defaults", {}),
  "FGES, 100 variables, penalty 2, not faithful": tetradCase("p100-d4.fges.c2", {}),
  "FGES, 1,000 variables, penalty 2, not faithful": tetradCase("p1000-d2.fges.c2", {}),
  "Hill climbing, insurance": bnlearnCase("insurance", { job: { method: "hill-climbing" } }),
  "Tabu, alarm": bnlearnCase("alarm", { job: { method: "tabu" } }),
  "Tabu, 300 restarts, alarm": restarting("alarm"),
  "Tabu, 300 restarts, insurance": restarting("insurance"),
  "Copula factor PC, 10 replicates, sim-mixed": galainaCase("sim-mixed", unscaled),
  "Copula factor PC, 10 replicates, holzinger": galainaCase("holzinger", unscaled),
  "Copula factor PC, 10 replicates, asia": galainaCase("asia", unscaled),
  "Copula factor PC, one chain": learningCase({
    input: simulatedInput({ generator: "factor-model", graph: { nodes: 4, edges: 3 }, parameters: { rows: 1600 } }),
    job: { method: "copula-factor-pc", parameters: { chains: 1 } },
  }),
});
