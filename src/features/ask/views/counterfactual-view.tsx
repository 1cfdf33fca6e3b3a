import type { ReactElement } from "react";
import type {
  Counterfactual,
  DiscreteCounterfactual,
  LinearCounterfactual,
} from "../../../engine/causal/counterfactual/query.ts";
import { stateText } from "../../../engine/causal/estimation/summary.ts";
import { numberText, percentText, textAmong } from "../../../engine/causal/wording.ts";
import { branchRows, settlementOfReplay } from "./branch-rows.ts";
import { SpanChart, type SpanRow } from "./span-chart.tsx";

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

function DiscreteView({
  answer: { bounds, distribution, pointAssumption },
}: {
  answer: DiscreteCounterfactual;
}): ReactElement {
  return (
    <>
      {bounds && (
        <SpanChart
          title={`Was ${stateText(bounds.cause.node, bounds.cause.state)} the cause of ${stateText(bounds.outcome.node, bounds.outcome.state)}? Bounds that hold for any mechanism`}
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

function LinearView({ answer }: { answer: LinearCounterfactual }): ReactElement {
  const { factualValue, value, candidates } = answer;
  const [{ changes }] = candidates;
  const settlement = settlementOfReplay(answer);
  const imagined: SpanRow[] = settlement ? branchRows(settlement) : [{ label: "Imagined", bar: value, color: "blue" }];
  return (
    <>
      <SpanChart
        title="The outcome"
        rows={[{ label: "As it was", bar: factualValue, color: "grey" }, ...imagined]}
        format={textAmong([factualValue, ...candidates.map((candidate) => candidate.value)])}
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
