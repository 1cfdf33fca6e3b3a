export const VARIABLE_TYPES = [
  "discrete",
  "ordinal",
  "continuous",
  "weight",
  "split",
  "identifier",
  "subject",
  "time",
  "unused",
] as const;

export type VariableType = (typeof VARIABLE_TYPES)[number];

export const TYPE_LABELS: Record<VariableType, string> = {
  discrete: "Discrete",
  ordinal: "Ordinal",
  continuous: "Continuous",
  weight: "Weight",
  split: "Learning/test",
  identifier: "Row identifier",
  subject: "Subject",
  time: "Time",
  unused: "Unused",
};
