import type { Dataset, Variable } from "../../data/dataset.ts";
import { entryOf } from "../../entry-of.ts";
import { WhenceError } from "../../errors.ts";
import { parentLists, topologicalOrder } from "../../graph/ancestry.ts";
import type { Graph } from "../../graph/graph.ts";
import { listOf } from "../../wording.ts";
import { rangeWarnings } from "../estimation/adjusting.ts";
import { codeOf, numberOf, valueText } from "../estimation/question.ts";
import { rangeOf } from "../estimation/range.ts";
import { designOf, fitLinear, residualVariance, shiftOf } from "../estimation/regression.ts";
import { columnOf, sampleOf, variableOf } from "../estimation/sample.ts";
import { problemOf, minimalAdjustmentSets, type Problem } from "../identification/adjustment.ts";
import { assumptionsOfGraph, checkMeasured } from "../identification/identify.ts";
import { questionNodes, readingsOf } from "../identification/readings.ts";
import { asMeasuredIn } from "../model.ts";
import { indexOfNode, isPag, namesOf } from "../structure/diagram.ts";
import { textAmong } from "../wording.ts";
import { supposition } from "./discrete.ts";
import type { CounterfactualQuery, LinearCounterfactual } from "./query.ts";

/** A node's cell before and after: numbers, or codes. A replayed node goes from 0 to its change. */
type Move = [from: number, to: number];

function cellOf(variable: Variable, value: string | number): number {
  return variable.type === "continuous" ? numberOf(variable.name, value) : codeOf(variable, value);
}

function factOf(variable: Variable, { factual, row }: CounterfactualQuery): number {
  const stated = entryOf(factual, variable.name);
  if (stated !== undefined) return cellOf(variable, stated);
  const cell = row === undefined || variable.isImputed?.[row] ? NaN : columnOf(variable).cells[row];
  if (variable.type === "continuous" ? !Number.isNaN(cell) : cell >= 0) return cell;
  throw new WhenceError(
    "missing-fact",
    `The value that ${variable.name} really had is needed. Give it, or choose a row that has it.`,
  );
}

function checkReplayable(variable: Variable): void {
  if (variable.type === "continuous") return;
  throw new WhenceError(
    "not-continuous",
    `${variable.name} is not continuous, so it has no residual to replay. Fit a network to the graph, and ask that.`,
  );
}

/** Each node keeps its residual, so it moves by what its fitted line makes of the moves of its parents. */
function replay(
  problem: Problem,
  data: Dataset,
  settings: ReadonlyMap<number, Move>,
  warnings: Set<string>,
): { node: string; change: number }[] {
  const { diagram, causal } = problem;
  const moves = new Map(settings);
  return topologicalOrder(parentLists(diagram.dag))
    .filter((node) => causal.has(node))
    .map((node) => {
      const name = diagram.names[node];
      const variable = variableOf(data, name);
      checkReplayable(variable);
      const moved = diagram.dag.parents(node).filter((parent) => moves.has(parent));
      const [others] = minimalAdjustmentSets(problemOf(diagram, moved, [node]), 1);
      if (!others) {
        throw new WhenceError(
          "not-identifiable",
          `A hidden common cause blurs how ${name} responds to ${listOf(namesOf(diagram, moved))}, so this case cannot be replayed. Measure that cause, or ask for the average effect.`,
        );
      }
      const sample = sampleOf(
        data,
        [node, ...moved, ...others].map((member) => columnOf(variableOf(data, diagram.names[member]))),
      );
      const [response, ...causes] = sample.columns;
      const design = designOf(causes, sample.weights);
      for (const warning of sample.warnings) warnings.add(warning);
      causes.slice(0, moved.length).forEach((cause, term) => {
        const imagined = settings.get(moved[term])?.[1];
        if (imagined === undefined) return;
        const setting = { sample: { ...sample, columns: [cause] }, from: imagined, to: imagined };
        for (const warning of rangeWarnings(setting)) warnings.add(warning);
      });
      const coefficients = fitLinear(design, response.cells, sample.weights);
      let change = 0;
      moved.forEach((parent, term) => {
        const cause = causes[term];
        const [from, to] = moves.get(parent)!;
        const [own, whole] = [causes.toSpliced(term, 1), []].map((rest) =>
          residualVariance(designOf(rest, sample.weights), cause.cells, sample.weights),
        );
        if (!(own > 1e-8 * whole) || (cause.levels && ![from, to].every((code) => cause.cells.includes(code)))) {
          throw new WhenceError(
            "no-overlap",
            `The data never show ${cause.name} changing like that by itself, so its effect on ${name} is unknown. Use data in which it does.`,
          );
        }
        change += shiftOf(design, coefficients, cause, term, from, to);
      });
      moves.set(node, [0, change]);
      return { node: name, change };
    });
}

/** Residual replay in the linear model that the data give the graph. */
export function linearCounterfactual(source: Graph, data: Dataset, query: CounterfactualQuery): LinearCounterfactual {
  const { outcome } = query;
  const treatments = Object.keys(query.do);
  const [x, y] = questionNodes(source, treatments, [outcome]);
  for (const name of Object.keys(query.factual ?? {})) indexOfNode(source.nodes, name);
  const graph = asMeasuredIn(source, data);
  checkMeasured(graph, [...treatments, outcome]);
  if (isPag(graph)) {
    throw new WhenceError(
      "direction-unknown",
      "Replaying a case needs the mechanisms, which circle marks leave open. Draw what you know on a copy of the graph.",
    );
  }
  checkReplayable(variableOf(data, outcome));
  const factualValue = factOf(variableOf(data, outcome), query);
  const settings = new Map(
    x.map((node): [number, Move] => {
      const variable = variableOf(data, graph.nodes[node]);
      return [node, [factOf(variable, query), cellOf(variable, query.do[variable.name])]];
    }),
  );
  const warnings = new Set<string>();
  const candidates = readingsOf(graph, x, y).map(({ directions, problem }) => {
    const changes = replay(problem, data, settings, warnings);
    return { directions, changes, value: factualValue + (changes.at(-1)?.change ?? 0) };
  });
  const range = rangeOf(candidates.map(({ value }) => value));
  const isSettled = range[0] === range[1];
  const lead = supposition(Object.entries(query.do).map(([name, value]) => [name, valueText(value)]));
  const text = textAmong([factualValue, ...range]);
  const answer = isSettled ? text(range[0]) : `anything from ${text(range[0])} to ${text(range[1])}`;
  const ending = isSettled && range[0] === factualValue ? ", just as it was" : ` instead of ${text(factualValue)}`;
  return {
    kind: "linear",
    factualValue,
    ...(isSettled && { value: range[0] }),
    range,
    candidates,
    summary: `${lead}, ${outcome} would have been ${answer}${ending}${isSettled ? "" : ", depending on directions that the data cannot tell"}.`,
    assumptions: [
      ...assumptionsOfGraph(graph),
      "Each variable is a straight line in its causes plus a residual of its own, and this case keeps its residuals in both worlds.",
      `The lines were fitted to ${data.name}, and are taken as exact.`,
    ],
    warnings: [...warnings],
  };
}
