import { requireReference } from "../../harness.js";
import { learningPeer } from "../../learning.js";
import { bnlearn } from "../../peers/index.js";
import { runTabCases } from "../../tab-cases.js";
import { tetradCase } from "../../tetrad-cases.js";

requireReference();
const target = { times: 5, against: "Tetrad" };
const peers = [learningPeer({ name: "bnlearn", program: bnlearn })];

await runTabCases({
  "GFCI, 100 variables": tetradCase("p100-latent.gfci.c2", { target, peer: "Tetrad 6.0.1" }),
  "GFCI, with Possible-D-Sep": tetradCase("p100-latent.gfci.c2", { target, peer: "Tetrad 7.6.10" }),
  "PC, 100 variables, degree 2": tetradCase("p100-d2.pc-stable", { target, peers }),
  "PC, 100 variables, degree 4": tetradCase("p100-d4.pc-stable", { target, peers }),
});
