import type { ReactElement } from "react";
import { Segmented } from "../../ui/choices.tsx";

const TOOLS = [
  { value: "select", label: "Select" },
  { value: "connect", label: "Draw arrows" },
] as const;

export const JOINING_HINT = "Click a cause, then its effect";

interface ToolSwitchProps {
  isJoining: boolean;
  onChange: (isJoining: boolean) => void;
}

/** Whether a click in an editor selects a node, or joins it to the next one clicked. */
export function ToolSwitch({ isJoining, onChange }: ToolSwitchProps): ReactElement {
  return (
    <Segmented
      label="Tool"
      value={isJoining ? "connect" : "select"}
      options={TOOLS}
      onChange={(tool) => onChange(tool === "connect")}
    />
  );
}
