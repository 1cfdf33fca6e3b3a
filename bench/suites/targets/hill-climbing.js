import { bnlearnCase } from "../../bnlearn-cases.js";
import { requireReference } from "../../harness.js";
import { runTabCases } from "../../tab-cases.js";

requireReference();
const climbing = { job: { method: "hill-climbing" }, target: { times: 20, against: "bnlearn" } };

await runTabCases({
  "Hill climbing, alarm": bnlearnCase("alarm", climbing),
  "Hill climbing, andes": bnlearnCase("andes", climbing),
  "200 replicates of hill climbing, alarm": bnlearnCase("alarm", { ...climbing, replicates: 200 }),
});
