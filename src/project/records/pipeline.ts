import type { ToolId } from "../../engine/tools/parameters.ts";
import type { BaseRecord } from "./base.ts";

export interface PipelineStep {
  id: string;
  tool: ToolId;
  /** Those that the user set. The others take their defaults. */
  parameters: Record<string, unknown>;
  isOff?: boolean;
  /** What the tool takes beside the graph: an item of the project, or files. */
  otherId?: string;
  files?: { name: string; blob: Blob }[];
}

/** Network tools in the order that they run. Its results are computed afresh, never stored. */
export interface PipelineRecord extends BaseRecord {
  kind: "pipeline";
  /** The item whose graph the first step gets. Without one, it gets an empty graph. */
  sourceId?: string;
  steps: PipelineStep[];
}
