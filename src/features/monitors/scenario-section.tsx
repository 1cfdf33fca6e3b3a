import { Ellipsis, Plus } from "lucide-react";
import { useState, type ReactElement } from "react";
import { scenarioLabel, type Scenario } from "../../engine/inference/scenario.ts";
import { countOf } from "../../engine/wording.ts";
import type { ModelRecord } from "../../project/records/model.ts";
import { Button, IconButton } from "../../ui/button.tsx";
import { Dialog } from "../../ui/dialog.tsx";
import { Notice } from "../../ui/feedback.tsx";
import { NumberField, TextField } from "../../ui/fields.tsx";
import { pickFiles } from "../../ui/files.ts";
import { formatNumber } from "../../ui/format.ts";
import { Row, Section, Stack } from "../../ui/layout.tsx";
import { Menu } from "../../ui/menu.tsx";
import { attempt } from "../../ui/toast-store.ts";
import { conditionsOf, countConditions, describeConditions } from "./conditions.ts";
import { useMonitors } from "./monitor-store.ts";
import styles from "./monitors.module.css";
import { exportScenarios, importScenarios } from "./scenario-files.ts";
import { editScenarios, recall, recalledScenario, scenarioOf } from "./scenarios.ts";

const PAGE = 50;
const MOST_PROBLEMS_LISTED = 200;

interface HeadingDialogProps {
  title: string;
  scenario: Scenario;
  onSave: (scenario: Scenario) => void;
  onClose: () => void;
}

function HeadingDialog({ title, scenario, onSave, onClose }: HeadingDialogProps): ReactElement {
  const [name, setName] = useState(scenario.name ?? "");
  const [weight, setWeight] = useState(scenario.weight);
  function save(): void {
    onSave({ ...scenario, name: name.trim() || undefined, weight });
    onClose();
  }
  return (
    <Dialog
      title={title}
      onClose={onClose}
      footer={
        <Button variant="primary" onPress={save}>
          Save
        </Button>
      }
    >
      <Stack>
        <TextField
          label="Name"
          selfEvident
          autoFocus
          placeholder="Optional"
          value={name}
          onChange={setName}
          onKeyDown={(event) => event.key === "Enter" && save()}
        />
        <NumberField label="Weight" help="How many cases it counts for." min={0} value={weight} onChange={setWeight} />
      </Stack>
    </Dialog>
  );
}

function SkippedLines({ modelId }: { modelId: string }): ReactElement | null {
  const skipped = useMonitors((state) => state.skipped);
  if (skipped?.modelId !== modelId || skipped.problems.length === 0) return null;
  const { fileName, problems } = skipped;
  return (
    <Notice
      tone="warning"
      action={<Button onPress={() => useMonitors.setState({ skipped: undefined })}>Dismiss</Button>}
    >
      {countOf(problems.length, "line")} of {fileName} could not be loaded.
      <div className={styles.scroll} tabIndex={0}>
        <ul className={styles.list} aria-label="Lines left out">
          {problems.slice(0, MOST_PROBLEMS_LISTED).map(({ line, text, message }) => (
            <li key={line} title={text}>
              <span className={styles.grow}>
                <strong>Line {line}.</strong> {message}
              </span>
            </li>
          ))}
        </ul>
      </div>
      {problems.length > MOST_PROBLEMS_LISTED && `Only the first ${MOST_PROBLEMS_LISTED} are listed.`}
    </Notice>
  );
}

export function ScenarioSection({ model }: { model: ModelRecord }): ReactElement {
  const { scenarios = [] } = model;
  const [editing, setEditing] = useState<number | "new">();
  const [shown, setShown] = useState(PAGE);
  const conditions = conditionsOf(model);
  const isEmpty = countConditions(conditions) === 0;
  const recalled = recalledScenario(model, conditions)?.index;
  const replace = (index: number, scenario: Scenario): void =>
    editScenarios(model, "Change a scenario", (before) => before.with(index, scenario));

  async function pickFile(): Promise<void> {
    const [file] = await pickFiles();
    if (file) await importScenarios(model, file);
  }

  const listMenu = (
    <Menu
      actions={[
        { label: "Export scenarios", disabled: scenarios.length === 0, run: () => exportScenarios(model) },
        {
          label: "Run as a batch…",
          disabled: scenarios.length === 0,
          run: () => useMonitors.setState({ isBatchOpen: true }),
        },
        {
          label: "Remove all scenarios",
          danger: true,
          disabled: scenarios.length === 0,
          run: () => editScenarios(model, "Remove all scenarios", () => []),
        },
      ]}
    >
      <IconButton icon={Ellipsis} label="Scenario list actions" />
    </Menu>
  );
  return (
    <Stack>
      <Row>
        <Button icon={Plus} isDisabled={isEmpty} onPress={() => setEditing("new")}>
          Store the evidence
        </Button>
        <Button onPress={() => attempt(pickFile)}>Import…</Button>
      </Row>
      <SkippedLines modelId={model.id} />
      <Section title={countOf(scenarios.length, "scenario")} actions={listMenu}>
        {scenarios.length === 0 && (
          <p className="muted">
            A scenario keeps a set of findings, to bring back with one click or to run as a batch.
          </p>
        )}
        <ul className={styles.list} aria-label="Scenarios">
          {scenarios.slice(0, shown).map((scenario, index) => (
            <li key={index}>
              <button
                type="button"
                className={styles.grow}
                aria-current={index === recalled}
                onClick={() => recall(model, index)}
              >
                <strong className="truncate">{scenarioLabel(scenario, index)}</strong>
                <span className="small muted truncate">
                  {describeConditions(scenario)
                    .map(({ text }) => text)
                    .join("; ")}
                </span>
              </button>
              {scenario.weight !== 1 && <span className="small muted numeric">× {formatNumber(scenario.weight)}</span>}
              <Menu
                actions={[
                  { label: "Name and weight…", run: () => setEditing(index) },
                  {
                    label: "Replace with the present evidence",
                    disabled: isEmpty,
                    run: () => replace(index, scenarioOf(model, scenario)),
                  },
                  {
                    label: "Remove",
                    danger: true,
                    run: () => editScenarios(model, "Remove a scenario", (before) => before.toSpliced(index, 1)),
                  },
                ]}
              >
                <IconButton icon={Ellipsis} label={`Actions for ${scenarioLabel(scenario, index)}`} />
              </Menu>
            </li>
          ))}
        </ul>
        {scenarios.length > shown && <Button onPress={() => setShown(shown + 4 * PAGE)}>Show more</Button>}
      </Section>
      {editing === "new" && (
        <HeadingDialog
          title="Store a scenario"
          scenario={scenarioOf(model, { weight: 1 })}
          onSave={(scenario) => editScenarios(model, "Store a scenario", (before) => [...before, scenario])}
          onClose={() => setEditing(undefined)}
        />
      )}
      {typeof editing === "number" && scenarios[editing] && (
        <HeadingDialog
          title="Name and weight"
          scenario={scenarios[editing]}
          onSave={(scenario) => replace(editing, scenario)}
          onClose={() => setEditing(undefined)}
        />
      )}
    </Stack>
  );
}
