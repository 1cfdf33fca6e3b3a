import { Play } from "lucide-react";
import { useCallback, useState, type ReactElement } from "react";
import { messageOf } from "../../engine/errors.ts";
import { checkSuite, countTrials, type LabSuite } from "../../engine/lab/suite.ts";
import { countOf } from "../../engine/wording.ts";
import type { LabRecord } from "../../project/records/lab.ts";
import { editItem, useOpenItem } from "../../project/store.ts";
import { Button } from "../../ui/button.tsx";
import { Notice } from "../../ui/feedback.tsx";
import { NumberField, TextField } from "../../ui/fields.tsx";
import { Columns, Section, Stack } from "../../ui/layout.tsx";
import { SeedField } from "../../ui/seed-field.tsx";
import { useAsync } from "../../ui/use-async.ts";
import { quickPool } from "../../workers/pool.ts";
import styles from "../learn/learn.module.css";
import { GeneratorFields, GeneratorSelect } from "../simulate/generator-fields.tsx";
import { defaultsFor, startRun, useIsRunning } from "./actions.ts";
import { LearnerList } from "./learner-list.tsx";
import { factorTitles } from "./wording.ts";

interface NumberListProps {
  label: string;
  hint: string;
  values: number[];
  onChange: (values: number[]) => void;
}

function NumberList({ label, hint, values, onChange }: NumberListProps): ReactElement {
  const [error, setError] = useState<string>();
  function commit(text: string): void {
    const numbers = text
      .split(/[\s,;]+/)
      .filter(Boolean)
      .map(Number);
    const isValid = numbers.length > 0 && numbers.every((number) => number > 0 && Number.isFinite(number));
    setError(isValid ? undefined : `“${text}” was not taken. Enter numbers above 0, as in 500, 2000.`);
    if (isValid) onChange([...new Set(numbers)].sort((a, b) => a - b));
  }
  return <TextField label={label} hint={hint} value={values.join(", ")} error={error} onCommit={commit} />;
}

function whyInvalid(suite: LabSuite): string | undefined {
  try {
    checkSuite(suite);
    return undefined;
  } catch (error) {
    return messageOf(error);
  }
}

function Form({ lab }: { lab: LabRecord }): ReactElement {
  const { suite } = lab;
  const change = (settings: Partial<LabSuite>): void =>
    editItem(lab, `Change ${lab.name}`, (draft) => void (draft.suite = { ...suite, ...settings }));
  const { latest: tried, error } = useAsync(
    useCallback(
      async () => ({ entrants: suite.learners, fitness: await quickPool.run("simulation", "tryLearners", { suite }) }),
      [suite],
    ),
  );
  const problem = whyInvalid(suite) ?? error?.message;
  const isUnfit = tried?.fitness.learners.some((learner) => learner.problem) ?? false;
  const isRunning = useIsRunning(lab);
  const titles = factorTitles(suite);
  return (
    <div className={styles.form}>
      <Stack gap={4}>
        <GeneratorSelect value={suite.generator} onChange={(id) => change(defaultsFor(id))} />
        <LearnerList learners={suite.learners} tried={tried} onChange={(learners) => change({ learners })} />
        <Section title="Random graphs">
          <p className="small muted">List several values to try every combination.</p>
          <Columns>
            <NumberList
              label={titles.variables}
              hint="How many observed variables each random graph has."
              values={suite.variables}
              onChange={(variables) => change({ variables })}
            />
            <NumberList
              label={titles.density}
              hint="At 1, a graph has as many edges as variables."
              values={suite.densities}
              onChange={(densities) => change({ densities })}
            />
          </Columns>
          <Columns>
            <NumberList
              label={titles.size}
              hint="How much data is simulated from each graph."
              values={suite.sizes}
              onChange={(sizes) => change({ sizes })}
            />
            <NumberField
              label="Graphs per setting"
              help="More give steadier averages."
              integer
              min={1}
              value={suite.repeats}
              onChange={(repeats) => change({ repeats })}
            />
          </Columns>
        </Section>
        <GeneratorFields
          generator={suite.generator}
          parameters={suite.parameters}
          isForSuite
          onChange={(parameters) => change({ parameters })}
        >
          <NumberField
            label="Hidden causes"
            help="Unobserved causes of two variables each, in every graph."
            integer
            min={0}
            value={suite.hidden}
            onChange={(hidden) => change({ hidden })}
          />
          <SeedField value={suite.seed ?? 0} onChange={(seed) => change({ seed })} />
        </GeneratorFields>
      </Stack>
      <div className={styles.submit}>
        {problem ? (
          <Notice tone="danger">{problem}</Notice>
        ) : (
          <p className="small muted">
            {isUnfit
              ? "Change or remove the learner marked above first."
              : `${countOf(suite.learners.length, "learner")} on ${countOf(countTrials(suite), "graph")}`}
          </p>
        )}
        <Button
          variant="primary"
          icon={Play}
          isDisabled={problem !== undefined || isUnfit || isRunning}
          onPress={() => void startRun(lab)}
        >
          Run the suite
        </Button>
      </div>
    </div>
  );
}

export default function SuitePanel(): ReactElement | null {
  const item = useOpenItem();
  return item?.kind === "lab" ? <Form lab={item} /> : null;
}
