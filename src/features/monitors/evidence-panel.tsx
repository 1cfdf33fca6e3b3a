import { X } from "lucide-react";
import type { ReactElement } from "react";
import type { ModelRecord } from "../../project/records/model.ts";
import { useOpenItem } from "../../project/store.ts";
import { IconButton } from "../../ui/button.tsx";
import { Segmented } from "../../ui/choices.tsx";
import { Notice } from "../../ui/feedback.tsx";
import { optionsOf, Select } from "../../ui/fields.tsx";
import { formatNumber } from "../../ui/format.ts";
import { Facts, Section, Stack } from "../../ui/layout.tsx";
import { select, useCanvas } from "../canvas/canvas-store.ts";
import { StateDetails } from "../quantum/state-details.tsx";
import { removeFinding } from "./actions.ts";
import { conditionsOf, describeConditions, formatLogProbability, indexOfNode } from "./conditions.ts";
import { ExplainSection } from "./explain-section.tsx";
import { MethodSection } from "./method-section.tsx";
import { useMonitors, type PanelSection } from "./monitor-store.ts";
import { Monitor } from "./monitor.tsx";
import styles from "./monitors.module.css";
import { Dialogs, Notices } from "./notices.tsx";
import { ScenarioSection } from "./scenario-section.tsx";
import { useReadings, type LiveReadings } from "./session.ts";

const SECTIONS: { value: PanelSection; label: string }[] = [
  { value: "findings", label: "Findings" },
  { value: "explain", label: "Explain" },
  { value: "scenarios", label: "Scenarios" },
  { value: "method", label: "Method" },
];

function FindingsSection({ model, readings, isStale }: LiveReadings & { model: ModelRecord }): ReactElement {
  const { network } = model;
  const conditions = conditionsOf(model);
  const entries = describeConditions(conditions);
  const chosen = useCanvas(({ selection }) => (selection?.kind === "node" ? selection.name : undefined));
  const index = indexOfNode(network, chosen);
  const log = readings && Object.keys(conditions.evidence).length > 0 ? readings.logEvidenceProbability : undefined;
  const hasSoft = Object.values(conditions.evidence).some((finding) => typeof finding !== "string");
  return (
    <Stack gap={4} className={isStale ? styles.stale : undefined}>
      <Stack gap={2}>
        <Select
          label="Node"
          selfEvident
          placeholder="Choose one, or click it on the canvas"
          value={chosen}
          options={optionsOf(network.nodes.map((node) => node.name))}
          onChange={(name) => select({ kind: "node", name })}
        />
        {index !== undefined && <Monitor {...{ model, index, conditions, readings }} place="panel" />}
      </Stack>
      <Section title="Findings">
        {entries.length === 0 ? (
          <p className="muted">
            None yet. Click a bar to observe its state. Press “do” first to set the state from outside instead.
          </p>
        ) : (
          <ul className={styles.list}>
            {entries.map(({ node, text }) => (
              <li key={text}>
                <span className={styles.grow}>{text}</span>
                <IconButton
                  icon={X}
                  label={`Remove the finding on ${node}`}
                  onPress={() => removeFinding(model, node)}
                />
              </li>
            ))}
          </ul>
        )}
        {log !== undefined && (
          <Facts
            rows={[
              ["P(evidence)", `${readings?.isExact ? "" : "≈ "}${formatLogProbability(log)}`],
              ["Its natural logarithm", formatNumber(log, 6)],
            ]}
          />
        )}
        {entries.length > 0 && (
          <p className="small muted">
            The small mark on a bar shows where it stood with no evidence, and the signed figure how far it has moved.
          </p>
        )}
        {hasSoft && (
          <p className="small muted">Soft evidence has no probability of its own: here it counts by its likelihoods.</p>
        )}
        {readings?.seen && (
          <p className="small muted">
            Bars show what follows from setting the state, P(y | do(x)). “see” shows what follows from merely observing
            it, P(y | x). The first is an effect only if the arcs are causal and no common cause is missing.
          </p>
        )}
      </Section>
      {readings?.quantum && <StateDetails details={readings.quantum} node={network.nodes[index ?? -1]} />}
    </Stack>
  );
}

function Panel({ model }: { model: ModelRecord }): ReactElement {
  const section = useMonitors((state) => state.section);
  const hasView = useMonitors((state) => state.hasView);
  const live = useReadings(model);
  return (
    <Stack gap={4}>
      <Segmented
        label="Section"
        value={section}
        options={SECTIONS}
        onChange={(next) => useMonitors.setState({ section: next })}
      />
      {!hasView && <Notices model={model} error={live.error} />}
      {!hasView && <Dialogs model={model} readings={live.readings} />}
      {section === "findings" && <FindingsSection model={model} {...live} />}
      {section === "explain" && <ExplainSection model={model} />}
      {section === "scenarios" && <ScenarioSection model={model} />}
      {section === "method" && <MethodSection model={model} readings={live.isStale ? undefined : live.readings} />}
      {live.readings && live.readings.warnings.length > 0 && (
        <Notice tone="warning">{live.readings.warnings.join(" ")}</Notice>
      )}
    </Stack>
  );
}

export default function EvidencePanel(): ReactElement | null {
  const item = useOpenItem();
  if (item?.kind !== "model") return null;
  return item.network.nodes.length > 0 ? (
    <Panel model={item} />
  ) : (
    <p className="muted">Evidence needs a network with nodes.</p>
  );
}
