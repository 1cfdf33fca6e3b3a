import type { ReactElement } from "react";
import type {
  Counterfactual,
  DiscreteCounterfactual,
  LinearCounterfactual,
} from "../../../engine/causal/counterfactual/query.ts";
import { directionsText } from "../../../engine/causal/estimation/summary.ts";
import { numberText, percentText } from "../../../engine/causal/wording.ts";
import { SpanChart, type SpanRow } from "./span-chart.tsx";

function boundRows({
  cause,
  outcome,
  necessity,
  sufficiency,
  necessityAndSufficiency,
}: NonNullable<DiscreteCounterfactual["bounds"]>): SpanRow[] {
  const result = `${outcome.node} = ${outcome.state}`;
  const rows = [
    {
      label: `Necessary (PN): had ${cause.state} and ${result}, but would not with ${cause.alternative}`,
      span: necessity,
    },
    {
      label: `Sufficient (PS): had ${cause.alternative} without ${result}, but would get it with ${cause.state}`,
      span: sufficiency,
    },
    {
      label: `Both (PNS): would get ${result} with ${cause.state} and not with ${cause.alternative}`,
      span: necessityAndSufficiency,
    },
  ];
  return rows.filter(({ span }) => span).map((row) => ({ ...row, color: "purple" }));
}

function DiscreteView({
  answer: { bounds, distribution, pointAssumption },
}: {
  answer: DiscreteCounterfactual;
}): ReactElement {
  return (
    <>
      {bounds && (
        <SpanChart
          title={`Was ${bounds.cause.node} = ${bounds.cause.state} the cause? Bounds that hold for any mechanism`}
          rows={boundRows(bounds)}
          domain={[0, 1]}
          format={percentText}
        />
      )}
      <SpanChart
        title={`The outcome in the imagined world${pointAssumption ? ", assuming order-preserving noise" : ""}`}
        rows={Object.entries(distribution).map(([label, bar]) => ({ label, bar, color: "blue" }))}
        domain={[0, 1]}
        format={percentText}
      />
    </>
  );
}

function LinearView({ answer: { factualValue, value, candidates } }: { answer: LinearCounterfactual }): ReactElement {
  const [{ changes }] = candidates;
  const imagined = (value === undefined ? candidates : [candidates[0]]).map((candidate): SpanRow => ({
    label: value === undefined ? `Imagined, if ${directionsText(candidate.directions)}` : "Imagined",
    bar: candidate.value,
    color: "blue",
  }));
  return (
    <>
      <SpanChart
        title="The outcome"
        rows={[{ label: "As it was", bar: factualValue, color: "grey" }, ...imagined]}
        format={numberText}
      />
      {value !== undefined && changes.length > 1 && (
        <SpanChart
          title="What would have changed on the way"
          rows={changes.map(({ node, change }) => ({ label: node, bar: change, color: "sky" }))}
          format={numberText}
        />
      )}
    </>
  );
}

export function CounterfactualView({ answer }: { answer: Counterfactual }): ReactElement {
  return answer.kind === "discrete" ? <DiscreteView answer={answer} /> : <LinearView answer={answer} />;
}
