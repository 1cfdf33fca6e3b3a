import { learnerOf } from "../../engine/discovery/registry.ts";
import { factsHtml, headingHtml, listHtml, paragraphHtml } from "../../engine/formats/html-page.ts";
import { countOf, listOf } from "../../engine/wording.ts";
import type { RunRecord } from "../../project/records/run.ts";
import { findItem } from "../../project/store.ts";
import { formatNumber } from "../../ui/format.ts";
import { correlationText, factorDetailsOf } from "../factors/details.ts";
import { fieldsOf, valueText } from "../learn/parameter-fields.ts";
import { looksOf } from "../properties/looks.ts";
import { arbitraryArcsOf, estimatedThresholdOf, outcomeOf, scoreOf, supportLookup } from "../runs/results.ts";
import { graphHtml } from "./graph-section.ts";
import { jsonHtml, timeText } from "./pieces.ts";

function uncertaintyOf({ bootstrap }: RunRecord): string {
  const tally = bootstrap?.replicates?.tally;
  if (!tally) return "No bootstrap was run, so nothing here says how stable the edges are.";
  const threshold = bootstrap.threshold ?? estimatedThresholdOf(tally);
  const done = tally.replicates.length;
  const discards = tally.discarded ? ` ${countOf(tally.discarded.length, "other")} had a forbidden edge.` : "";
  return [
    `The graph averages ${countOf(done, "bootstrap replicate")}${done < bootstrap.wanted ? `, of ${bootstrap.wanted} asked for` : ""}.${discards}`,
    `It shows the edges found in more than ${formatNumber(100 * threshold, 3)}% of them,`,
    `a threshold that was ${bootstrap.threshold === undefined ? "estimated from the strengths" : "set by hand"}.`,
  ].join(" ");
}

function factorsHtml(run: RunRecord): string {
  const details = factorDetailsOf(run);
  if (!details) return "";
  const loadings = details.factors
    .filter(({ indicators }) => indicators.length > 1)
    .map(
      ({ name, indicators }) =>
        [
          name,
          indicators.map(({ variable, loading }) => `${variable} (${correlationText(loading)})`).join(", "),
        ] as const,
    );
  return (
    headingHtml("Factors and loadings", 4) +
    factsHtml([...loadings, ["Effective sample size", formatNumber(Math.round(details.effectiveN))]])
  );
}

function replayText({ replay }: RunRecord): string {
  if (!replay) return "Not yet tried";
  const outcome =
    replay.differences.length === 0 ? "The same graph" : `A different graph: ${listOf(replay.differences, 10)}`;
  return `${outcome} (Whence ${replay.version}, ${timeText(replay.at)})`;
}

export async function runHtml(run: RunRecord): Promise<string> {
  const { job, result, data, graph } = run;
  if (!result || !graph) return paragraphHtml(`This run has no result. ${run.error ?? ""}`);
  const learner = learnerOf(job.method);
  const { warnings, strengthMeaning } = outcomeOf(run)!;
  const { fewest, most } = result.rowsUsed;
  const score = scoreOf(run);
  const hasOwnRecipe = JSON.stringify(findItem("dataset", run.datasetId)?.recipe) !== JSON.stringify(data.recipe);
  return [
    paragraphHtml(`${learner.label}. ${learner.assumption}`),
    warnings.length > 0 ? headingHtml("Warnings", 4) + listHtml(warnings) : "",
    await graphHtml({
      ...run,
      graph,
      looks: looksOf(run),
      arbitrary: arbitraryArcsOf(run),
      supportOf: supportLookup(run),
      strengthMeaning,
    }),
    factorsHtml(run),
    headingHtml("Uncertainty", 4),
    paragraphHtml(uncertaintyOf(run)),
    headingHtml("Settings and provenance", 4),
    factsHtml([
      ["Data set", hasOwnRecipe ? `${data.name}, as it was imported then; its recipe is below` : data.name],
      ["Data checksum (MD5)", data.checksum],
      [
        "Rows used",
        `${fewest === most ? "" : `${formatNumber(fewest)} to `}${formatNumber(most)} of ${formatNumber(data.rows)}`,
      ],
      ["Left out", job.leftOut?.length ? listOf(job.leftOut, Infinity) : undefined],
      ["Prior knowledge", run.knowledge?.name ?? (job.knowledge ? "See the job below" : "None")],
      ...fieldsOf(learner, result.parameters).map(
        (field) => [field.title, valueText(field, result.parameters[field.name])] as const,
      ),
      ["Seed", String(job.seed)],
      ["Score", score === undefined ? undefined : `${formatNumber(score, 8)} (${result.scoreMeaning})`],
      ["Back end", { wasm: "WebAssembly SIMD", webgpu: "WebGPU" }[result.backend]],
      ["Learned", `${timeText(result.finishedAt)}, by Whence ${result.version}`],
      ["Replay", replayText(run)],
    ]),
    jsonHtml("Job", {
      ...job,
      parameters: result.parameters,
      bootstrap: run.bootstrap && { replicates: run.bootstrap.wanted },
    }),
    hasOwnRecipe ? jsonHtml("Import recipe", data.recipe) : "",
  ].join("\n");
}
