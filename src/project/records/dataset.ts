import type { AssociationReport } from "../../engine/association/report.ts";
import type { ImportRecipe } from "../../engine/data/recipe.ts";
import type { Generated } from "../../engine/simulate/generator.ts";
import type { SimulationJob } from "../../engine/simulate/simulate.ts";
import type { BaseRecord, Properties } from "./base.ts";
import type { ComparedGraph } from "./comparison.ts";

/** A copy of a graph item, so that later edits of the item change no score. */
export interface KnownTruth extends ComparedGraph {
  /** Time shows the direction of every arrow, so runs are judged against the arrows and not their equivalence class. */
  isLiteral?: boolean;
}

/** A data set is kept as its source and its recipe; `loadDataset` makes the columns again. */
export interface DatasetRecord extends BaseRecord {
  kind: "dataset";
  source: { name: string; blob: Blob };
  recipe: ImportRecipe;
  /** Its runs share them, and a network starts with a copy. */
  properties?: Properties;
  /** Runs on this data set are scored against it. */
  truth?: KnownTruth;
  /** What made a simulated data set, and the files that came with it. */
  simulation?: { job: SimulationJob; files?: Generated["files"] };
  /** What associating it with a network did. */
  association?: AssociationReport;
  /** The project came from a file saved without its data, so the blob is empty until the source is attached. */
  isSourceLeftOut?: boolean;
}
