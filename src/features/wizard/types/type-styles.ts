import type { VariableType } from "../../../engine/data/dataset.ts";

export const TYPE_STYLES: Record<VariableType, { colour: string; meaning: string }> = {
  discrete: { colour: "var(--mark-orange)", meaning: "Each distinct value is a state, in no particular order." },
  ordinal: { colour: "var(--mark-red)", meaning: "States with a rank, such as low, medium and high." },
  continuous: {
    colour: "var(--mark-blue)",
    meaning: "Measurements. Methods that need states cut them into intervals.",
  },
  weight: { colour: "var(--mark-green)", meaning: "How many cases each row counts for." },
  split: { colour: "var(--mark-sky)", meaning: "Two values that assign each row to learning or to testing." },
  identifier: { colour: "var(--mark-ink)", meaning: "A label for each row. It never becomes a node." },
  subject: { colour: "var(--mark-purple)", meaning: "Who or what was measured, when each has several rows." },
  time: { colour: "var(--mark-purple)", meaning: "When the row was measured. It never becomes a node." },
  unused: { colour: "var(--border-strong)", meaning: "Left out of every analysis." },
};
