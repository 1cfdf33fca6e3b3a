import { tableHtml } from "../../engine/data/report/html.ts";
import { factsHtml, headingHtml, paragraphHtml, titledListHtml } from "../../engine/formats/html-page.ts";
import { arc, edgeKey } from "../../engine/graph/graph.ts";
import { scenarioLabel } from "../../engine/inference/scenario.ts";
import type { Network, NetworkNode } from "../../engine/network/network.ts";
import { isQuantum } from "../../engine/network/quantum/parts.ts";
import { fitSettingsSchema } from "../../engine/network/settings.ts";
import { parentIndices, statesOfRow } from "../../engine/network/tables.ts";
import { countOf } from "../../engine/wording.ts";
import { fittedDatasetId } from "../../project/attach.ts";
import { graphOf } from "../../project/graphs.ts";
import type { FitRecord, ModelRecord } from "../../project/records/model.ts";
import { formatNumber } from "../../ui/format.ts";
import { ESTIMATORS, METHODS } from "../model/fit-choices.ts";
import { conditionsOf, describeConditions } from "../monitors/conditions.ts";
import { looksOf } from "../properties/looks.ts";
import { withQuantumLooks } from "../quantum/decoration.ts";
import { graphHtml } from "./graph-section.ts";
import { nameOfItem } from "./pieces.ts";

/** About eight printed pages. */
const MOST_TABLE_ROWS = 300;
const MOST_COLUMNS = 10;

function fitHtml(fit: FitRecord, datasetId: string | undefined): string {
  const { estimator, equivalentSampleSize, missing, maxIterations, tolerance, seed } = fitSettingsSchema.parse(
    fit.settings,
  );
  return factsHtml([
    ["Fitted to", nameOfItem("dataset", datasetId)],
    ["Since then", fit.isEdited ? "Edited by hand, so it no longer follows from the data" : undefined],
    ["Estimated by", ESTIMATORS[estimator][0]],
    ["Imagined cases", estimator === "dirichlet" ? String(equivalentSampleSize) : undefined],
    ["Missing values", fit.curve.length > 0 || missing !== "as-imported" ? METHODS[missing].join(". ") : undefined],
    ["EM stops", fit.curve.length > 0 ? `After ${maxIterations} rounds, or at a change under ${tolerance}` : undefined],
    ["Seed", String(seed)],
  ]);
}

function nodeTableHtml({ name, states, table }: NetworkNode, parents: readonly NetworkNode[]): string {
  const columns = [...parents.map((parent) => `Given ${parent.name}`), ...states];
  if (columns.length > MOST_COLUMNS)
    return headingHtml(name, 5) + paragraphHtml("This table is too wide to print. It is in the project file.");
  const sizes = parents.map((parent) => parent.states.length);
  const rows = Array.from({ length: table.length / states.length }, (_, row) => [
    ...statesOfRow(row, sizes).map((state, at) => parents[at].states[state]),
    ...states.map((_state, at) => formatNumber(table[row * states.length + at])),
  ]);
  return tableHtml({ title: name, columns, rows }, 5);
}

function probabilitiesHtml(network: Network): string {
  const title = "Probabilities";
  const { nodes } = network;
  if (isQuantum(network)) {
    const quantum = nodes.filter((node) => node.quantum).map(({ name }) => name);
    return paragraphHtml(
      `Simulated quantum or hybrid nodes: ${quantum.join(", ")}. Their gates and the tables are in the project file.`,
    );
  }
  const count = nodes.reduce((sum, { table, states }) => sum + table.length / states.length, 0);
  if (count > MOST_TABLE_ROWS)
    return (
      headingHtml(title, 4) +
      paragraphHtml(`The tables have ${countOf(count, "row")}, too many to print. They are in the project file.`)
    );
  const tables = parentIndices(network).map((parents, node) =>
    nodeTableHtml(
      nodes[node],
      parents.map((parent) => nodes[parent]),
    ),
  );
  return headingHtml(title, 4) + tables.join("\n");
}

export async function modelHtml(model: ModelRecord): Promise<string> {
  const { name, network, fit, places, scenarios = [] } = model;
  const picked = network.nodes.flatMap((node) => node.arbitraryParents?.map((parent) => arc(parent, node.name)) ?? []);
  const texts = (conditions: Parameters<typeof describeConditions>[0]): string[] =>
    describeConditions(conditions).map(({ text }) => text);
  return [
    fit ? fitHtml(fit, fittedDatasetId(model)) : paragraphHtml("Its tables were read from a file or entered by hand."),
    titledListHtml("Warnings", network.warnings ?? [], 4),
    await graphHtml({
      name,
      places,
      graph: graphOf(model)!,
      looks: looksOf(model),
      kinds: withQuantumLooks(network, {}),
      arbitrary: new Set(picked.map(edgeKey)),
    }),
    probabilitiesHtml(network),
    titledListHtml("Set on the monitors", texts(conditionsOf(model)), 4),
    titledListHtml(
      "Scenarios",
      scenarios.map(
        (scenario, index) => `${scenarioLabel(scenario, index)}: ${texts(scenario).join("; ") || "nothing set"}`,
      ),
      4,
    ),
  ].join("\n");
}
