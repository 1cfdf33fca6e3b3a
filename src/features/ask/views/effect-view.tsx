import { lazy, Suspense, type ReactElement } from "react";
import type { CausalEffect } from "../../../engine/causal/estimation/effect.ts";
import type { EffectSpread } from "../../../engine/causal/estimation/spread.ts";
import { Loading } from "../../../ui/feedback.tsx";
import { Disclosure, Facts } from "../../../ui/layout.tsx";
import { methodFacts } from "../methods.ts";
import { changeTitle, formatOf, readingsChart } from "./charts.ts";
import { SpanChart } from "./span-chart.tsx";

const SensitivityPlot = lazy(async () => ({ default: (await import("./plots.tsx")).SensitivityPlot }));
const SpreadPlot = lazy(async () => ({ default: (await import("./plots.tsx")).SpreadPlot }));

export function EffectChecks({ effect }: { effect: CausalEffect }): ReactElement {
  const { contrast, placebo, sensitivity, estimate, candidates } = effect;
  const facts = methodFacts(effect);
  return (
    <>
      {candidates.length > 2 && (
        <Disclosure title={`All ${candidates.length} readings, with 95% intervals`}>
          <SpanChart {...readingsChart(effect)} />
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
      {facts.length > 0 && <Facts rows={facts} />}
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
