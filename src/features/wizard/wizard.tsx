import { ChevronDown } from "lucide-react";
import { useState, type ReactElement } from "react";
import type { ColumnChoice } from "../../engine/association/choices.ts";
import type { ImportRecipe } from "../../engine/data/recipe.ts";
import { messageOf } from "../../engine/errors.ts";
import type { Progress, RunOptions } from "../../engine/run.ts";
import { countOf } from "../../engine/wording.ts";
import { Boundary } from "../../ui/boundary.tsx";
import { Button } from "../../ui/button.tsx";
import { Dialog } from "../../ui/dialog.tsx";
import { Loading, Notice, ProgressBar } from "../../ui/feedback.tsx";
import { pickFiles } from "../../ui/files.ts";
import { formatBytes } from "../../ui/format.ts";
import { Spacer } from "../../ui/layout.tsx";
import { Menu, type Action } from "../../ui/menu.tsx";
import { finishWizard } from "./finish.ts";
import { exportRecipe } from "./open-files.ts";
import { usePreferences } from "./preferences.ts";
import { readRecipeFile } from "./recipe-files.ts";
import type { ImportSession } from "./step-props.ts";
import { StepBody, STEPS } from "./steps.tsx";
import { LARGE_BYTES, useImport, type ImportState } from "./use-import.ts";
import { closeWizard, type WizardRequest } from "./wizard-store.ts";
import styles from "./wizard.module.css";

/** Everything chosen so far. */
export interface Draft {
  recipe: ImportRecipe;
  /** Of an association. */
  choices?: ColumnChoice[];
}

export interface FlowStepProps {
  step: number;
  state: ImportState;
  draft: Draft;
  onChange: (draft: Draft) => void;
  goTo: (step: number) => void;
}

interface WizardFrameProps {
  request: WizardRequest;
  title: string;
  steps: readonly string[];
  onFinish: (session: ImportSession, draft: Draft, options: RunOptions) => Promise<void>;
  children: (props: FlowStepProps) => ReactElement;
}

/** What importing and associating share: the table in its worker, the steps, undo, progress and errors. */
export function WizardFrame({ request, title, steps, onFinish, children }: WizardFrameProps): ReactElement {
  const [step, setStep] = useState(0);
  const [history, setHistory] = useState<Draft[]>(() => [
    { recipe: request.recipe ?? usePreferences.getState().defaults },
  ]);
  const [finishing, setFinishing] = useState<Progress>();
  const [failure, setFailure] = useState<{ draft: Draft; message: string }>();
  const draft = history.at(-1)!;
  const { recipe } = draft;
  const state = useImport(request, recipe);
  const { session, overview } = state;
  const { name, blob } = request.source;
  const change = (next: Draft): void => setHistory((before) => [...before.slice(-50), next]);
  const undo = (): void => setHistory((before) => before.slice(0, -1));
  const error = state.error ?? (failure?.draft === draft ? failure.message : undefined);
  const progress =
    (blob.size > LARGE_BYTES ? state.progress : undefined) ??
    finishing ??
    (state.isBusy && blob.size > LARGE_BYTES
      ? { stage: state.isReading ? "Reading the file" : "Finding the types" }
      : undefined);

  function finish(): void {
    if (finishing) return;
    setFinishing({ stage: "Preparing the data" });
    onFinish(session, draft, { onProgress: setFinishing })
      .catch((reason: unknown) => setFailure({ draft, message: messageOf(reason) }))
      .finally(() => setFinishing(undefined));
  }

  async function loadRecipe(): Promise<void> {
    const [file] = await pickFiles({ accept: ".json" });
    if (file) change({ recipe: await readRecipeFile(file) });
  }

  const recipeActions: Action[] = [
    { label: "Undo the last change", disabled: history.length === 1, run: undo },
    {
      label: "Detect everything again",
      run: () =>
        change({ recipe: { ...usePreferences.getState().defaults, source: recipe.source, join: recipe.join } }),
    },
    { label: "Load recipe", run: loadRecipe },
    {
      label: "Export recipe",
      disabled: !overview || state.error !== undefined,
      run: async () =>
        exportRecipe(name, await session.pool.run("import", "resolveRecipe", { source: session.source, recipe })),
    },
  ];
  const stepper = (
    <nav aria-label="Steps" className={styles.stepper}>
      {steps.map((label, index) => (
        <button
          key={label}
          type="button"
          aria-current={index === step ? "step" : undefined}
          disabled={index > 0 && !overview && error !== undefined}
          onClick={() => setStep(index)}
        >
          <span aria-hidden>{index + 1}</span>
          {label}
        </button>
      ))}
    </nav>
  );
  const footer = (
    <>
      <Menu actions={recipeActions}>
        <Button variant="quiet">
          Recipe
          <ChevronDown />
        </Button>
      </Menu>
      {progress ? (
        <div className={styles.progress}>
          <ProgressBar label={progress.stage} fraction={progress.fraction} />
          <span className="muted truncate">{progress.stage}</span>
        </div>
      ) : (
        <span className="muted numeric truncate">
          {overview && `${countOf(overview.rows, "row")}, ${countOf(overview.columns.length, "column")} · `}
          {formatBytes(blob.size)}
        </span>
      )}
      <Spacer />
      <Button variant="quiet" onPress={closeWizard}>
        Cancel
      </Button>
      <Button isDisabled={step === 0} onPress={() => setStep(step - 1)}>
        Back
      </Button>
      <Button
        isDisabled={step === steps.length - 1 || (!overview && error !== undefined)}
        onPress={() => setStep(step + 1)}
      >
        Next
      </Button>
      <Button
        variant="primary"
        isDisabled={state.error !== undefined}
        isPending={finishing !== undefined}
        onPress={finish}
      >
        Finish with defaults
      </Button>
    </>
  );
  return (
    <Dialog title={title} size="full" header={stepper} footer={footer} onClose={closeWizard}>
      <div className={styles.frame} inert={finishing !== undefined}>
        {error && (
          <div className={styles.error}>
            <Notice tone="danger" action={history.length > 1 && <Button onPress={undo}>Undo the last change</Button>}>
              {error}
            </Notice>
          </div>
        )}
        <div className={styles.step}>
          <Boundary fallback={<Loading />}>
            {children({ step, state, draft, onChange: change, goTo: setStep })}
          </Boundary>
        </div>
      </div>
    </Dialog>
  );
}

export default function Wizard({ request }: { request: WizardRequest }): ReactElement {
  return (
    <WizardFrame
      request={request}
      title={`Import ${request.source.name}`}
      steps={STEPS}
      onFinish={(session, { recipe }, options) => finishWizard(request, session, recipe, options)}
    >
      {({ step, state, draft, onChange }) => (
        <StepBody step={step} state={state} recipe={draft.recipe} onChange={(recipe) => onChange({ recipe })} />
      )}
    </WizardFrame>
  );
}
