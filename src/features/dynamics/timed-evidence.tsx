import { useState, type ReactElement } from "react";
import type { Scenario } from "../../engine/inference/scenario.ts";
import { MOST_STEPS } from "../../engine/inference/temporal/simulate.ts";
import type { ModelRecord } from "../../project/records/model.ts";
import { Button } from "../../ui/button.tsx";
import { Chip } from "../../ui/choices.tsx";
import { NumberField, optionsOf, Select } from "../../ui/fields.tsx";
import { pickFiles } from "../../ui/files.ts";
import { Row, Section } from "../../ui/layout.tsx";
import { Menu } from "../../ui/menu.tsx";
import { conditionsOf, countConditions, describeConditions } from "../monitors/conditions.ts";
import { exportScenarios, importScenarios } from "../monitors/scenario-files.ts";
import { editScenarios, scenarioOf } from "../monitors/scenarios.ts";
import styles from "./dynamics.module.css";

/** The scenarios that have a step, and ways to add one. */
export function TimedEvidence({ model, timed }: { model: ModelRecord; timed: Scenario[] }): ReactElement {
  const [step, setStep] = useState(0);
  const [node, setNode] = useState<string>();
  const { nodes } = model.network;
  const add = (scenario: Scenario): void =>
    editScenarios(model, `Add evidence at step ${step}`, (before) => [...before, { ...scenario, step }]);
  const textOf = (scenario: Scenario): string =>
    `Step ${scenario.step}: ${describeConditions(scenario)
      .map(({ text }) => text)
      .join("; ")}`;
  async function pickFile(): Promise<void> {
    const [file] = await pickFiles();
    if (file) await importScenarios(model, file);
  }
  return (
    <Section title="Evidence over time">
      <div className={styles.adding}>
        <NumberField
          label="At step"
          hint="The observation holds at this step only. Steps count from 0."
          integer
          min={0}
          max={MOST_STEPS}
          value={step}
          onChange={setStep}
        />
        <Select
          label="Observe"
          selfEvident
          value={node}
          options={optionsOf(nodes.map(({ name }) => name))}
          onChange={setNode}
        />
        <Select
          label="In the state"
          selfEvident
          disabled={node === undefined}
          value={undefined}
          options={optionsOf(nodes.find(({ name }) => name === node)?.states ?? [])}
          onChange={(state) => add({ weight: 1, evidence: { [node!]: state } })}
        />
        <Menu
          actions={[
            {
              label: `Apply the monitors' evidence at step ${step}`,
              disabled: countConditions(conditionsOf(model)) === 0,
              run: () => add(scenarioOf(model, { weight: 1 })),
            },
            { label: "Import scenarios…", run: pickFile },
            {
              label: "Export these scenarios",
              disabled: timed.length === 0,
              run: () => exportScenarios({ ...model, scenarios: timed }),
            },
          ]}
        >
          <Button>More</Button>
        </Menu>
      </div>
      {timed.length > 0 && (
        <Row gap={1} wrap className={styles.chips}>
          {timed.map((scenario, index) => (
            <Chip
              key={index}
              label={textOf(scenario)}
              onRemove={() =>
                editScenarios(model, "Remove a scenario", (before) => before.filter((other) => other !== scenario))
              }
            />
          ))}
        </Row>
      )}
    </Section>
  );
}
