import type { ReactElement, ReactNode } from "react";
import { Notice } from "../../../ui/feedback.tsx";
import { Disclosure } from "../../../ui/layout.tsx";
import type { Finding } from "../../../workers/tasks/causal.ts";
import styles from "../ask.module.css";
import { counterfactualCharts, effectCharts } from "./charts.ts";
import type { Choose } from "./choose.ts";
import { EffectChecks, SpreadView } from "./effect-view.tsx";
import { IdentificationView } from "./identification-view.tsx";
import { IndependenciesView } from "./independencies-view.tsx";
import { PathList } from "./path-list.tsx";
import { SpanChart, type Chart } from "./span-chart.tsx";

const TITLES: Record<Finding["topic"], string> = {
  relation: "Paths",
  independencies: "Implied independencies",
  identification: "Can it be known?",
  effect: "Effect",
  spread: "Spread over graphs",
  counterfactual: "What would have happened",
};

function drawn(charts: readonly Chart[]): ReactNode {
  return charts.map((chart) => <SpanChart key={chart.title} {...chart} />);
}

function bodyOf(finding: Finding, onChoose: Choose): ReactNode {
  switch (finding.topic) {
    case "relation":
      return <PathList {...finding} isSeeing />;
    case "independencies":
      return <IndependenciesView report={finding} onChoose={onChoose} />;
    case "identification":
      return <IdentificationView finding={finding} onChoose={onChoose} />;
    case "effect":
      return drawn(effectCharts(finding));
    case "spread":
      return <SpreadView spread={finding} />;
    case "counterfactual":
      return drawn(counterfactualCharts(finding));
  }
}

/** Every answer has the same parts: a sentence, a picture, warnings and assumptions. */
export function FindingCard({
  finding,
  action,
  onChoose,
  children,
}: {
  finding: Finding;
  action?: ReactNode;
  onChoose?: Choose;
  children?: ReactNode;
}): ReactElement {
  return (
    <section className={styles.card} aria-label={TITLES[finding.topic]}>
      <div className={styles.cardHeading}>
        <h3>{TITLES[finding.topic]}</h3>
        {action}
      </div>
      <p className={styles.sentence} role="status">
        {finding.summary}
      </p>
      {bodyOf(finding, onChoose)}
      {children}
      {"warnings" in finding &&
        finding.warnings.map((warning) => (
          <Notice key={warning} tone="warning">
            {warning}
          </Notice>
        ))}
      {finding.topic === "effect" && <EffectChecks effect={finding} />}
      <Disclosure title="This assumes" startsOpen>
        <ul className={styles.assumptions}>
          {finding.assumptions.map((assumption) => (
            <li key={assumption}>{assumption}</li>
          ))}
        </ul>
      </Disclosure>
    </section>
  );
}
