import type { Question } from "../../../project/records/answer.ts";

/** Lets an answer change the form. Absent for an answer that was kept. */
export type Choose = ((change: Partial<Question>) => void) | undefined;
