import type { ReactElement } from "react";
import { TextField } from "./fields.tsx";

interface VariableSearchProps {
  value: string;
  onChange: (text: string) => void;
  onEnter?: () => void;
}

export function VariableSearch({ value, onChange, onEnter }: VariableSearchProps): ReactElement {
  return (
    <TextField
      label="Find a variable"
      hideLabel
      type="search"
      placeholder="Find a variable"
      value={value}
      onChange={onChange}
      onKeyDown={(event) => event.key === "Enter" && onEnter?.()}
    />
  );
}
