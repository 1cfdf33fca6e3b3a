import { requireReference } from "../../harness.js";
import { linearInput } from "../../inputs.js";
import { learningCase } from "../../learning.js";
import { runTabCases } from "../../tab-cases.js";
import { verdict } from "../../table.js";
import { tetradCase } from "../../tetrad-cases.js";

/** What a tab can count on, on a laptop. */
const TAB_MEGABYTES = 4000;
const WIDE = "FGES, 20,000 variables";

requireReference();
const target = { times: 10, against: "Tetrad 6.0.1" };

const outcomes = await runTabCases({
  "FGES, 1,000 variables, degree 2": tetradCase("p1000-d2.fges.api-defaults", { target }),
  // Tetrad 7.6 takes ten times as long as 6.0.1 on this one.
  "FGES, 1,000 variables, degree 4": tetradCase("p1000-d4.fges.api-defaults", { target, peer: target.against }),
  "FGES, 5,000 variables": tetradCase("p5000-d2.fges.api-defaults", { target }),
  "FGES, alarm": tetradCase("alarm.fges.api-defaults", { target }),
  [WIDE]: learningCase({
    input: linearInput({ key: 206, nodes: 20_000, edges: 20_000, rows: 500 }),
    job: { method: "fges" },
  }),
});

const wide = outcomes.find(({ name }) => name === WIDE);
if (wide) {
  const isMet = wide.one !== undefined && !(wide.one.peakMegabytes > TAB_MEGABYTES);
  console.log(`\n${WIDE} by 500 rows, within a tab's ${TAB_MEGABYTES / 1000} GB: ${verdict(isMet)}`);
}
