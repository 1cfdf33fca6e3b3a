import { writeCsv } from "../../formats/csv.ts";
import { WhenceError } from "../../errors.ts";
import type { Panel } from "./panel.ts";

/** The panel as the table that GLACIAL reads: RID numbers the subjects, and Year the steps from each one's first visit. */
export function writeStudyTable({ variables, values, times, lengths }: Panel): string[] {
  const taken = variables.find((name) => name === "RID" || name === "Year");
  if (taken) {
    throw new WhenceError(
      "name-taken",
      `GLACIAL keeps the name ${taken} for its own column, and a variable has it. Make that column unused, or rename it.`,
    );
  }
  const parts = [writeCsv([[...variables, "RID", "Year"]])];
  lengths.forEach((length, subject) => {
    const rows = Array.from({ length }, (_, slot) => {
      const start = (subject * times + slot) * variables.length;
      return [...values.subarray(start, start + variables.length), subject, slot];
    });
    // GLACIAL needs each subject's row 0, and fills in the other empty ones itself.
    parts.push(writeCsv(rows.filter((row, slot) => slot === 0 || row.slice(0, -2).some(Number.isFinite))));
  });
  return parts;
}
