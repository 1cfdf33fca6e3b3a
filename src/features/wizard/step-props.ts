import type { ImportRecipe, VariableRecipe } from "../../engine/data/recipe.ts";
import type { ColumnOverview, Overview } from "../../workers/import-overview.ts";
import type { SessionSource } from "../../workers/import-session.ts";
import type { WorkerPool } from "../../workers/pool.ts";
import { withEdits } from "./discretize/editing.ts";

/** One worker that keeps the table between tasks. Aborting a task ends it, and the file is then read again. */
export interface ImportSession {
  pool: WorkerPool;
  source: SessionSource;
}

export interface StepProps {
  /** The choices made so far. What it leaves out is detected. */
  recipe: ImportRecipe;
  onChange: (recipe: ImportRecipe) => void;
  variables: ColumnOverview[];
  session: ImportSession;
}

/** The props of a panel that works on the columns selected in the preview. */
export interface ColumnPanelProps extends StepProps {
  overview: Overview;
  selected: ColumnOverview[];
}

/** The recipe with some settings of the named variables replaced. An undefined setting is removed. */
export function withVariables(recipe: ImportRecipe, names: readonly string[], change: VariableRecipe): ImportRecipe {
  return withEdits(
    recipe,
    names.map((name) => [name, change]),
  );
}
