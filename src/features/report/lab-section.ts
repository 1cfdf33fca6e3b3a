import { tableHtml } from "../../engine/data/report/html.ts";
import { learnerOf } from "../../engine/discovery/registry.ts";
import { factsHtml, headingHtml, listHtml, paragraphHtml } from "../../engine/formats/html-page.ts";
import { reportOf, type LabReport } from "../../engine/lab/report.ts";
import { MEASURES } from "../../engine/lab/scores.ts";
import { labelsOf, type LabSuite } from "../../engine/lab/suite.ts";
import { generatorOf } from "../../engine/simulate/registry.ts";
import { countOf } from "../../engine/wording.ts";
import type { LabRecord } from "../../project/records/lab.ts";
import { chanceText, MEASURE_TITLES, pText, rangeText, scoreText, verdictOf } from "../lab/wording.ts";
import { settingFacts, settingsText } from "./pieces.ts";

function standingsHtml({ learners }: LabReport): string {
  const rows = MEASURES.flatMap((measure) =>
    learners.map(({ label, [measure]: standing }) => [
      MEASURE_TITLES[measure],
      label,
      scoreText(standing.mean, measure),
      rangeText(standing, measure),
      scoreText(standing.chance, measure),
      pText(standing.chanceP),
      chanceText(standing),
    ]),
  );
  const columns = ["Measure", "Learner", "Mean", "95% interval", "By chance", "p", "Verdict"];
  return tableHtml({ title: "Against chance", columns, rows }, 4);
}

function contestsHtml({ learners, contests }: LabReport): string {
  const labels = learners.map(({ label }) => label);
  const rows = MEASURES.flatMap((measure) =>
    contests[measure].map((contest) => [
      MEASURE_TITLES[measure],
      `${labels[contest.first]} − ${labels[contest.second]}`,
      scoreText(contest.mean, measure),
      rangeText(contest, measure),
      pText(contest.p),
      verdictOf(contest, measure, labels),
    ]),
  );
  const columns = ["Measure", "Pair", "Difference", "95% interval", "p", "Verdict"];
  const note = "Paired t tests on the same data. The p values allow for the number of pairs.";
  return tableHtml({ title: "Against each other", note, columns, rows }, 4);
}

function suiteHtml(suite: LabSuite): string {
  const generator = generatorOf(suite.generator);
  const sizes = { [generator.sizeParameter]: suite.sizes };
  const labels = labelsOf(suite.learners);
  return (
    headingHtml("Settings", 4) +
    factsHtml([
      ["Variables", suite.variables.join(", ")],
      ["Edges per variable", suite.densities.join(", ")],
      ["Hidden causes", String(suite.hidden ?? 0)],
      ["Graphs per setting", String(suite.repeats)],
      ...settingFacts(generator, { ...suite.parameters, ...sizes }),
      ["Seed", String(suite.seed ?? 0)],
      ...suite.learners.map(
        ({ method, parameters }, index) => [labels[index], settingsText(learnerOf(method), parameters)] as const,
      ),
    ])
  );
}

export function labHtml({ run }: LabRecord): string {
  if (!run || run.outcomes.length === 0) return paragraphHtml(`This lab has no results. ${run?.error ?? ""}`);
  const { suite, outcomes, version } = run;
  const report = reportOf(suite, outcomes);
  const failures = report.learners.flatMap(({ label, errors }) =>
    errors.length > 0 ? `${label} failed on ${countOf(errors.length, "graph")}, which do not count: ${errors[0]}` : [],
  );
  return [
    paragraphHtml(
      `Simulated data (${generatorOf(suite.generator).label}) from ${countOf(outcomes.length, "random graph")}, by Whence ${version}. The results hold for data like these.`,
    ),
    failures.length > 0 ? listHtml(failures) : "",
    standingsHtml(report),
    contestsHtml(report),
    suiteHtml(suite),
  ].join("\n");
}
