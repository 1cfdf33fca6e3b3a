import { lazy, Suspense, type ReactElement } from "react";
import type { CausalEffect, EffectCandidate } from "../../../engine/causal/estimation/effect.ts";
import { valueText, type Contrast } from "../../../engine/causal/estimation/question.ts";
import type { EffectSpread } from "../../../engine/causal/estimation/spread.ts";
import { amountText, directionsText, measureText } from "../../../engine/causal/estimation/summary.ts";
import { percentText, textAmong } from "../../../engine/causal/wording.ts";
import { Loading } from "../../../ui/feedback.tsx";
import { Disclosure, Facts } from "../../../ui/layout.tsx";
import { METHODS } from "../methods.ts";
import { branchRows } from "./branch-rows.ts";
import { SpanChart, type SpanRow } from "./span-chart.tsx";

const SensitivityPlot = lazy(async () => ({ default: (await import("./plots.tsx")).SensitivityPlot }));
const SpreadPlot = lazy(async () => ({ default: (await import("./plots.tsx")).SpreadPlot }));

function changeTitle(contrast: Contrast): string {
  return `Change in ${measureText(contrast)}${contrast.outcomeState === undefined ? "" : ", in points"}`;
}

function formatOf(contrast: Contrast): (amount: number) => string {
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

export function EffectView({ effect }: { effect: CausalEffect }): ReactElement {
  const { contrast, association, candidates, settlement } = effect;
  const isChance = contrast.outcomeState !== undefined;
  const barsOf = (levels: { from: number; to: number }, lead: string, color: SpanRow["color"]): SpanRow[] =>
    (["to", "from"] as const).map((side) => ({
      label: `${lead} ${valueText(contrast[side])}`,
      bar: levels[side],
      color,
    }));
  return (
    <>
      <SpanChart title={changeTitle(contrast)} rows={changeRows(effect)} format={formatOf(contrast)} />
      {effect.distributions && Object.keys(effect.distributions).length > 2 && isChance && (
        <SpanChart
          title={`For every setting: ${measureText(contrast)}`}
          rows={Object.entries(effect.distributions).map(([label, shares]) => ({
            label,
            bar: shares[contrast.outcomeState!],
            color: "blue",
          }))}
          domain={[0, 1]}
          format={percentText}
        />
      )}
      {!settlement && (
        <SpanChart
          title={`Seen and done: ${measureText(contrast)}`}
          rows={[
            ...(association ? barsOf(association.levels, "Seen with", "grey") : []),
            ...barsOf(candidates[0].levels, "If all were set to", "blue"),
          ]}
          domain={isChance ? [0, 1] : undefined}
          format={isChance ? percentText : textAmong(Object.values(candidates[0].levels))}
        />
      )}
    </>
  );
}

export function EffectChecks({ effect }: { effect: CausalEffect }): ReactElement {
  const { contrast, placebo, sensitivity, estimate, candidates } = effect;
  const methods = new Set(candidates.flatMap(({ method }) => (method === "no-path" ? [] : [METHODS[method].label])));
  const cases = candidates.flatMap((candidate) => candidate.cases ?? []);
  return (
    <>
      {candidates.length > 2 && (
        <Disclosure title={`All ${candidates.length} readings, with 95% intervals`}>
          <SpanChart title={changeTitle(contrast)} rows={candidates.map(candidateRow)} format={formatOf(contrast)} />
        </Disclosure>
      )}
      {placebo && (
        <Disclosure title={`Placebo check: ${placebo.verdict.split(":")[0].toLowerCase()}`}>
          <p>{placebo.verdict}</p>
          <SpanChart
            title={changeTitle(contrast)}
            rows={[
              { label: "95% of the shuffles", span: placebo.interval, color: "grey" },
              { label: "The real estimate", point: estimate, color: "blue" },
            ]}
            format={formatOf(contrast)}
          />
        </Disclosure>
      )}
      {sensitivity && (
        <Disclosure title="What if a cause was missed?">
          <p>{sensitivity.verdict}</p>
          <Suspense fallback={<Loading />}>
            <SensitivityPlot sensitivity={sensitivity} format={formatOf(contrast)} />
          </Suspense>
        </Disclosure>
      )}
      {methods.size > 0 && (
        <Facts
          rows={[
            ["Method", [...methods].join(", ")],
            ["Cases", cases.length > 0 ? Math.round(Math.min(...cases)).toLocaleString("en-US") : undefined],
          ]}
        />
      )}
    </>
  );
}

export function SpreadView({ spread: { contrast, estimates } }: { spread: EffectSpread }): ReactElement | null {
  if (estimates.length === 0) return null;
  return (
    <Suspense fallback={<Loading />}>
      <SpreadPlot title={changeTitle(contrast)} estimates={estimates} format={formatOf(contrast)} />
    </Suspense>
  );
}
