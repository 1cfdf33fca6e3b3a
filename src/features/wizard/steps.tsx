import { lazy, useState, type ReactElement, type ReactNode } from "react";
import { isModelled } from "../../engine/data/dataset.ts";
import type { ImportRecipe } from "../../engine/data/recipe.ts";
import { Loading } from "../../ui/feedback.tsx";
import { Preview } from "./preview.tsx";
import { SelectionPanel } from "./selection/selection-panel.tsx";
import { StructurePanel } from "./structure/structure-panel.tsx";
import { TypesPanel } from "./types/types-panel.tsx";
import type { ImportState } from "./use-import.ts";
import styles from "./wizard.module.css";

const DiscretizeStep = lazy(() => import("./discretize/discretize-step.tsx"));
const ReportStep = lazy(() => import("./report/report-step.tsx"));

export const STEPS = ["Structure", "Types", "Filters and gaps", "Discretization", "Report"] as const;

interface StepBodyProps {
  step: number;
  state: ImportState;
  recipe: ImportRecipe;
  /** Shown at the top of the panel of steps 2 and 3. */
  lead?: ReactNode;
  onChange: (recipe: ImportRecipe) => void;
}

export function StepBody({ step, state, recipe, lead, onChange }: StepBodyProps): ReactElement | null {
  const { session, overview } = state;
  const [selection, setSelection] = useState<ReadonlySet<number>>();
  // An identifier has nothing to show, so the selection starts on the first variable.
  if (!selection && overview && step > 0) setSelection(new Set([Math.max(0, overview.columns.findIndex(isModelled))]));
  if (step === 0)
    return (
      <>
        <div className={styles.panel}>
          <StructurePanel state={state} recipe={recipe} onChange={onChange} />
        </div>
        <Preview state={state} />
      </>
    );
  if (!overview) return state.error ? null : <Loading label="Reading the file…" />;

  const props = { recipe, onChange, session, variables: overview.columns };
  if (step === 3) return <DiscretizeStep {...props} />;
  if (step === 4) return <ReportStep {...props} />;
  const Panel = step === 1 ? TypesPanel : SelectionPanel;
  return (
    <>
      <div key={step} className={styles.panel}>
        {lead}
        <Panel {...props} overview={overview} selected={overview.columns.filter((_, index) => selection?.has(index))} />
      </div>
      <Preview state={state} selection={selection} onSelectionChange={setSelection} flagsGaps={step === 2} />
    </>
  );
}
