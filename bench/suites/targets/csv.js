import { readingCase } from "../../reading.js";
import { runTabCases } from "../../tab-cases.js";

await runTabCases({
  "Reading 1,000,000 × 20 (136 MB)": readingCase({
    rows: 1_000_000,
    columns: 20,
    // Ten times the file would be past the limit of 1 GB.
    scales: [0.1, 7],
    recorded: { seconds: 1.1 },
    target: { times: 1, against: "pandas" },
  }),
});
