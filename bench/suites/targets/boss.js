import { requireReference } from "../../harness.js";
import { runTabCases } from "../../tab-cases.js";
import { tetradCase } from "../../tetrad-cases.js";

requireReference();
const target = { times: 5, against: "Tetrad" };

await runTabCases({
  "BOSS, 100 variables, degree 4": tetradCase("p100-d4.boss.c2", { target }),
  "BOSS, 100 variables, degree 10": tetradCase("p100-d10.boss.c2", { target }),
});
