import { learnerOf } from "../../engine/discovery/registry.ts";
import { factsHtml, headingHtml, paragraphHtml, titledListHtml } from "../../engine/formats/html-page.ts";
import type { Graph } from "../../engine/graph/graph.ts";
import { countOf, listOf } from "../../engine/wording.ts";
import type { RunRecord } from "../../project/records/run.ts";
import { findItem } from "../../project/store.ts";
import { formatNumber } from "../../ui/format.ts";
import { correlationText, factorDetailsOf } from "../factors/details.ts";
import { looksOf } from "../properties/looks.ts";
import { hasOwnRecipe } from "../runs/own-recipe.ts";
import { arbitraryArcsOf, estimatedThresholdOf, outcomeOf, scoreOf, supportLookup } from "../runs/results.ts";
import { accuracyTable } from "./comparison-section.ts";
import { graphHtml } from "./graph-section.ts";
import { knowledgeSentences } from "./knowledge-section.ts";
import { settingFacts, timeText, type ScriptInput } from "./pieces.ts";

function uncertaintyOf({ bootstrap }: RunRecord): string {
  const tally = bootstrap?.replicates?.tally;
  if (!tally) return "No bootstrap was run, so nothing here says how stable the edges are.";
  const threshold = bootstrap.threshold ?? estimatedThresholdOf(tally);
  const done = tally.replicates.length;
  const discards = tally.discarded ? ` ${countOf(tally.discarded.length, "other")} had a forbidden edge.` : "";
  return [
    `The graph averages ${countOf(done, "bootstrap replicate")}${done < bootstrap.wanted ? `, of ${bootstrap.wanted} asked for` : ""}.${discards}`,
    `It shows the edges found in ${threshold === 0 ? "any" : `more than ${formatNumber(100 * threshold, 3)}%`} of them,`,
    `a threshold that was ${bootstrap.threshold === undefined ? "estimated from the strengths" : "set by hand"}.`,
    bootstrap.rule === "direction"
      ? "Each edge points the way that more replicates had it."
      : "Each edge has the marks that it had most often.",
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

function accuracyHtml({ datasetId }: RunRecord, graph: Graph): string {
  const truth = findItem("dataset", datasetId)?.truth;
  const nodes = new Set(graph.nodes);
  if (!truth?.graph.nodes.some((node) => nodes.has(node))) return "";
  return accuracyTable({ graphs: [{ itemId: "", name: "This run", graph }], truth, isTruthLiteral: truth.isLiteral });
}

export async function runHtml(run: RunRecord): Promise<string> {
  const { job, result, data, graph } = run;
  const learner = learnerOf(job.method);
  if (!result || !graph) return paragraphHtml(`${learner.label}. This run has no result. ${run.error ?? ""}`);
  const { warnings, strengthMeaning } = outcomeOf(run)!;
  const { fewest, most } = result.rowsUsed;
  const score = scoreOf(run);
  return [
    paragraphHtml(`${learner.label}. ${learner.assumption}`),
    titledListHtml("Warnings", warnings, 4),
    await graphHtml({
      ...run,
      graph,
      looks: looksOf(run),
      arbitrary: arbitraryArcsOf(run),
      supportOf: supportLookup(run),
      strengthMeaning,
      isGranger: result.details?.kind === "granger",
    }),
    factorsHtml(run),
    headingHtml("Uncertainty", 4),
    paragraphHtml(uncertaintyOf(run)),
    accuracyHtml(run, graph),
    job.knowledge ? titledListHtml("What it was told beforehand", knowledgeSentences(job.knowledge), 4) : "",
    headingHtml("Settings and provenance", 4),
    factsHtml([
      [
        "Data set",
        hasOwnRecipe(run) ? `${data.name}, as it was imported then; that recipe is in the appendix` : data.name,
      ],
      ["Data checksum (MD5)", data.checksum],
      [
        "Rows used",
        `${fewest === most ? "" : `${formatNumber(fewest)} to `}${formatNumber(most)} of ${formatNumber(data.rows)}`,
      ],
      ["Left out", job.leftOut?.length ? listOf(job.leftOut, Infinity) : undefined],
      ["Prior knowledge", run.knowledge?.name ?? (job.knowledge ? "As listed above" : "None")],
      ["Factor model", run.factorModel?.name],
      ["Started from", job.start && `A graph of ${countOf(job.start.edges.length, "edge")}, given in the appendix`],
      ...settingFacts(learner, result.parameters),
      ["Seed", String(job.seed)],
      ["Score reached", score === undefined ? undefined : `${formatNumber(score, 8)} (${result.scoreMeaning})`],
      ["Back end", { wasm: "WebAssembly SIMD", webgpu: "WebGPU" }[result.backend]],
      ["Learned", `${timeText(result.finishedAt)}, by Whence ${result.version}`],
      ["Replay", replayText(run)],
    ]),
  ].join("\n");
}

export function runInputs(run: RunRecord): ScriptInput[] {
  const { job, result, bootstrap, data } = run;
  if (!result) return [];
  const replicates = bootstrap && { replicates: bootstrap.wanted };
  const inputs: ScriptInput[] = [["job", { ...job, parameters: result.parameters, bootstrap: replicates }]];
  return hasOwnRecipe(run) ? [...inputs, ["import recipe", data.recipe]] : inputs;
}
