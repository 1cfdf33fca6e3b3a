import { create } from "zustand";
import type { ScenarioFile } from "../../engine/formats/scenario-file.ts";
import type { ModelRecord } from "../../project/records/model.ts";

export type PanelSection = "findings" | "explain" | "scenarios" | "method";

/** What the view and the panel share, and the project does not keep. */
interface MonitorState {
  section: PanelSection;
  /** The node whose next clicked state is set by intervention. */
  armed?: string;
  /** The node whose soft evidence is being edited. */
  editing?: string;
  isBatchOpen?: boolean;
  /** Why a change to this version of the model's evidence was not taken. */
  refusal?: { model: ModelRecord; message: string };
  /** The lines that the last scenario import left out. */
  skipped?: { modelId: string; fileName: string; problems: ScenarioFile["problems"] };
  /** The number of questions that the worker has yet to answer. */
  pending: number;
  /** Whether the monitors are on screen, and so show the dialogs and notices themselves. */
  hasView?: boolean;
}

export const useMonitors = create<MonitorState>(() => ({ section: "findings", pending: 0 }));
