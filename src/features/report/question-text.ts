import { valueText } from "../../engine/causal/estimation/question.ts";
import { measureText } from "../../engine/causal/estimation/summary.ts";
import { listOf } from "../../engine/wording.ts";
import type { AnswerRecord, Question } from "../../project/records/answer.ts";

function clause(lead: string, names: readonly string[] | undefined, tail: string = ""): string {
  return names?.length ? `${lead}${listOf(names, Infinity)}${tail}` : "";
}

function caseText({ row, facts = [] }: Question): string {
  if (row !== undefined) return `In row ${row + 1} of the data`;
  const known = facts.flatMap(({ node, value }) => (value === undefined ? [] : `${node} was ${valueText(value)}`));
  return clause("In a case where ", known) || "In the case that the answer describes";
}

/** The form is shared by all kinds of question, so only what this kind read from it is told. */
export function questionText({ question, finding }: Pick<AnswerRecord, "question" | "finding">): string {
  const { treatment, outcome, held, adjustFor, imagined } = question;
  switch (finding.topic) {
    case "relation":
      return `Does ${treatment} tell anything about ${outcome}${clause(", holding ", held, " fixed")}?`;
    case "independencies":
      return "Which variables does the graph claim to be unrelated?";
    case "identification":
      return `Can the effect ${clause("of ", finding.treatments)} on ${outcome} be known${clause(" within groups of ", finding.given)}${clause(", adjusting for ", adjustFor)}?`;
    case "effect":
    case "spread": {
      const { contrast } = finding;
      const change = `setting ${treatment} to ${valueText(contrast.to)} instead of ${valueText(contrast.from)} change ${measureText(contrast)}`;
      return finding.topic === "effect" ? `How would ${change}?` : `How would ${change} in each bootstrap graph?`;
    }
    case "counterfactual":
      return `${caseText(question)}, what would ${outcome} have been, had ${treatment} been ${imagined === undefined ? "otherwise" : valueText(imagined)}?`;
  }
}
