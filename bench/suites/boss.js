import { requireReference, runCases } from "../harness.js";
import { tetradCases } from "../simulation.js";

requireReference();
await runCases(import.meta.url, tetradCases("boss"));
