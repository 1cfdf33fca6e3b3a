import type { ReactElement } from "react";
import { NumberField } from "./fields.tsx";

export function SeedField({ value, onChange }: { value: number; onChange: (seed: number) => void }): ReactElement {
  return (
    <NumberField
      label="Seed"
      hint="The same seed gives the same random draws."
      integer
      min={0}
      max={Number.MAX_SAFE_INTEGER}
      value={value}
      onChange={onChange}
    />
  );
}
