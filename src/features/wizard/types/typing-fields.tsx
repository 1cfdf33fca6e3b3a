import type { ReactElement } from "react";
import type { TypingRecipe } from "../../../engine/data/recipe.ts";
import { DEFAULT_INTEGER_THRESHOLD, DEFAULT_MAX_STATES } from "../../../engine/data/table/defaults.ts";
import { NumberField } from "../../../ui/fields.tsx";

export function TypingFields({
  typing = {},
  onChange,
}: {
  typing?: TypingRecipe;
  onChange: (typing: TypingRecipe) => void;
}): ReactElement {
  return (
    <>
      <NumberField
        label="Integer threshold"
        help="Whole numbers with more distinct values than this are continuous."
        integer
        min={0}
        value={typing.integerThreshold ?? DEFAULT_INTEGER_THRESHOLD}
        onChange={(integerThreshold) => onChange({ ...typing, integerThreshold })}
      />
      <NumberField
        label="Maximum number of states"
        help="A column with more distinct values cannot be discrete."
        integer
        min={2}
        value={typing.maxStates ?? DEFAULT_MAX_STATES}
        onChange={(maxStates) => onChange({ ...typing, maxStates })}
      />
    </>
  );
}
