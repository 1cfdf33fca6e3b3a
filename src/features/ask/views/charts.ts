// The figures of an answer as plain data, which the panel draws and the report lists.
import type {
  Counterfactual,
  DiscreteCounterfactual,
  LinearCounterfactual,
} from "../../../engine/causal/counterfactual/query.ts";
import type { CausalEffect, EffectCandidate } from "../../../engine/causal/estimation/effect.ts";
import { valueText, type Contrast } from "../../../engine/causal/estimation/question.ts";
import { settlementOf, type Settlement } from "../../../engine/causal/estimation/range.ts";
import { amountText, directionsText, measureText, stateText } from "../../../engine/causal/estimation/summary.ts";
import { numberText, percentText, textAmong } from "../../../engine/causal/wording.ts";
import type { Chart, SpanRow } from "./span-chart.tsx";

const SHARES = { domain: [0, 1], format: percentText } as const;

function branchRows({ branches }: Settlement): SpanRow[] {
  return branches.map(({ direction, range }) => ({
    label: `If ${directionsText([direction])}`,
    color: "blue",
    ...(range[0] === range[1] ? { point: range[0] } : { span: range }),
  }));
}

/** Absent when the replay depends on no unknown direction. */
export function settlementOfReplay({ value, candidates }: LinearCounterfactual): Settlement | undefined {
  if (value !== undefined) return undefined;
  return settlementOf(candidates.map(({ directions, value: estimate }) => ({ directions, estimate })));
}

export function changeTitle(contrast: Contrast): string {
  return `Change in ${measureText(contrast)}${contrast.outcomeState === undefined ? "" : ", in points"}`;
}

export function formatOf(contrast: Contrast): (amount: number) => string {
  return (amount) => amountText(contrast, amount);
}

function candidateRow({ directions, estimate, interval }: EffectCandidate): SpanRow {
  const label = directions.length > 0 ? `If ${directionsText(directions.slice(0, 1))}` : "Causal effect";
  const note = directions.length > 1 ? `and ${directionsText(directions.slice(1))}` : undefined;
  return { label, note, point: estimate, span: interval, color: "blue" };
}

/** More than two readings are summed up by the two directions of the edge that matters most. */
function changeRows({ association, candidates, settlement }: CausalEffect): SpanRow[] {
  const seen: SpanRow[] = association
    ? [{ label: "Plain comparison", point: association.estimate, color: "grey" }]
    : [];
  return [...seen, ...(settlement && candidates.length > 2 ? branchRows(settlement) : candidates.map(candidateRow))];
}

export function readingsChart({ contrast, candidates }: CausalEffect): Chart {
  return { title: changeTitle(contrast), rows: candidates.map(candidateRow), format: formatOf(contrast) };
}

export function effectCharts(effect: CausalEffect): Chart[] {
  const { contrast, association, candidates, settlement, distributions = {} } = effect;
  const { outcomeState } = contrast;
  const barsOf = (levels: { from: number; to: number }, lead: string, color: SpanRow["color"]): SpanRow[] =>
    (["to", "from"] as const).map((side) => ({
      label: `${lead} ${valueText(contrast[side])}`,
      bar: levels[side],
      color,
    }));
  const charts: Chart[] = [{ title: changeTitle(contrast), rows: changeRows(effect), format: formatOf(contrast) }];
  if (outcomeState !== undefined && Object.keys(distributions).length > 2)
    charts.push({
      title: `For every setting: ${measureText(contrast)}`,
      rows: Object.entries(distributions).map(([label, shares]) => ({
        label,
        bar: shares[outcomeState],
        color: "blue",
      })),
      ...SHARES,
    });
  if (!settlement)
    charts.push({
      title: `Seen and done: ${measureText(contrast)}`,
      rows: [
        ...(association ? barsOf(association.levels, "Seen with", "grey") : []),
        ...barsOf(candidates[0].levels, "If all were set to", "blue"),
      ],
      ...(outcomeState === undefined ? { format: textAmong(Object.values(candidates[0].levels)) } : SHARES),
    });
  return charts;
}

function boundRows({
  cause,
  outcome,
  necessity,
  sufficiency,
  necessityAndSufficiency,
}: NonNullable<DiscreteCounterfactual["bounds"]>): SpanRow[] {
  const result = stateText(outcome.node, outcome.state);
  const [given, other] = [cause.state, cause.alternative].map((state) => `“${state}”`);
  const rows = [
    {
      label: "Necessary (PN)",
      note: `Of those with ${given} and ${result}, who would lose it with ${other}.`,
      span: necessity,
    },
    {
      label: "Sufficient (PS)",
      note: `Of those with ${other} and without it, who would gain it with ${given}.`,
      span: sufficiency,
    },
    {
      label: "Both (PNS)",
      note: `Of all, who would have it with ${given} and not with ${other}.`,
      span: necessityAndSufficiency,
    },
  ];
  return rows.filter(({ span }) => span).map((row) => ({ ...row, color: "purple" }));
}

function discreteCharts({ bounds, distribution, pointAssumption }: DiscreteCounterfactual): Chart[] {
  const imagined: Chart = {
    title: `The outcome in the imagined world${pointAssumption ? ", assuming order-preserving noise" : ""}`,
    rows: Object.entries(distribution).map(([label, bar]) => ({ label, bar, color: "blue" })),
    ...SHARES,
  };
  if (!bounds) return [imagined];
  const [cause, outcome] = [bounds.cause, bounds.outcome].map(({ node, state }) => stateText(node, state));
  const title = `Was ${cause} the cause of ${outcome}? Bounds that hold for any mechanism`;
  return [{ title, rows: boundRows(bounds), ...SHARES }, imagined];
}

function linearCharts(answer: LinearCounterfactual): Chart[] {
  const { factualValue, value, candidates } = answer;
  const [{ changes }] = candidates;
  const settlement = settlementOfReplay(answer);
  const imagined: SpanRow[] = settlement ? branchRows(settlement) : [{ label: "Imagined", bar: value, color: "blue" }];
  const outcome: Chart = {
    title: "The outcome",
    rows: [{ label: "As it was", bar: factualValue, color: "grey" }, ...imagined],
    format: textAmong([factualValue, ...candidates.map((candidate) => candidate.value)]),
  };
  if (value === undefined || changes.length <= 1) return [outcome];
  const rows = changes.map(({ node, change }): SpanRow => ({ label: node, bar: change, color: "sky" }));
  return [outcome, { title: "What would have changed on the way", rows, format: numberText }];
}

export function counterfactualCharts(answer: Counterfactual): Chart[] {
  return answer.kind === "discrete" ? discreteCharts(answer) : linearCharts(answer);
}
