import { useMemo } from "react";
import { create } from "zustand";
import type { Question } from "../../project/records/answer.ts";
import type { Subject } from "./subject.ts";

/** The form of each item that has been asked, by its id, until the page closes. */
const useQuestions = create<Record<string, Question>>(() => ({}));

export function setQuestion(itemId: string, question: Question): void {
  useQuestions.setState({ [itemId]: question });
}

export interface RungProps {
  subject: Subject;
  question: Question;
  change: (change: Partial<Question>) => void;
}

function firstQuestion({ item }: Subject): Question {
  const roles = item.kind === "graph" ? item.roles : undefined;
  if (!roles) return { rung: "doing" };
  const [treatment, ...alsoSet] = roles.exposures;
  return {
    rung: "doing",
    treatment,
    alsoSet,
    outcome: roles.outcomes[0],
    adjustFor: roles.adjusted.length > 0 ? roles.adjusted : undefined,
  };
}

/** Drops what names a node that has since been removed, or that is now asked about. */
function pruned(question: Question, nodes: readonly string[]): Question {
  const [treatment, outcome, instrument] = [question.treatment, question.outcome, question.instrument].map((name) =>
    nodes.find((node) => node === name),
  );
  const others = (names: string[] | undefined): string[] | undefined =>
    names?.filter((name) => nodes.includes(name) && name !== treatment && name !== outcome);
  return {
    ...question,
    treatment,
    outcome,
    instrument,
    held: others(question.held),
    adjustFor: others(question.adjustFor),
    alsoSet: others(question.alsoSet),
    within: others(question.within),
    facts: question.facts?.filter(({ node }) => nodes.includes(node)),
  };
}

export function useQuestion(subject: Subject): RungProps {
  const stored = useQuestions((questions) => questions[subject.item.id]);
  return useMemo(() => {
    const question = pruned(stored ?? firstQuestion(subject), subject.graph.nodes);
    return { subject, question, change: (change) => setQuestion(subject.item.id, { ...question, ...change }) };
  }, [stored, subject]);
}
