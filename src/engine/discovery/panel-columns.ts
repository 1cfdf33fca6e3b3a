import { splitRows, type Dataset, type Variable } from "../data/dataset.ts";

/** The columns that say whose a row is and when it was taken. A single series has a time and no subject. */
export interface PanelColumns {
  subject?: Variable;
  time?: Variable;
}

export interface PanelShape {
  /** Absent without a subject column. */
  subjects?: number;
  hasTime: boolean;
}

/** Of the learning rows. Undefined for a table with neither column. */
export function panelColumnsOf(data: Dataset): PanelColumns | undefined {
  const keys = data.variables.filter(({ type }) => type === "subject" || type === "time");
  if (keys.length === 0 || data.covariance) return undefined;
  const { variables } = splitRows({ ...data, variables: keys }, "learning");
  return {
    subject: variables.find(({ type }) => type === "subject"),
    time: variables.find(({ type }) => type === "time"),
  };
}

function countSubjects({ codes, values }: Variable): number {
  return new Set<number>(codes?.filter((code) => code >= 0) ?? values?.filter((value) => !Number.isNaN(value))).size;
}

export function panelShapeOf(data: Dataset): PanelShape | undefined {
  const panel = panelColumnsOf(data);
  return panel && { subjects: panel.subject && countSubjects(panel.subject), hasTime: panel.time !== undefined };
}
