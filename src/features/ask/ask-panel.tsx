import { MessageCircleQuestionMark } from "lucide-react";
import type { ReactElement } from "react";
import { isQuantum } from "../../engine/network/quantum/parts.ts";
import type { Rung } from "../../project/records/answer.ts";
import { useOpenItem } from "../../project/store.ts";
import { Segmented } from "../../ui/choices.tsx";
import { EmptyState, Loading, Notice } from "../../ui/feedback.tsx";
import { Stack } from "../../ui/layout.tsx";
import { Doing } from "./doing.tsx";
import { Imagining } from "./imagining.tsx";
import { useQuestion, type RungProps } from "./question-store.ts";
import { QuickGraph } from "./quick-graph.tsx";
import { Seeing } from "./seeing.tsx";
import { useSubject, type AskedItem, type Subject } from "./subject.ts";

const RUNGS: Record<Rung, { label: string; meaning: string; Form: (props: RungProps) => ReactElement }> = {
  seeing: { label: "Seeing", meaning: "What does one thing tell about another?", Form: Seeing },
  doing: { label: "Doing", meaning: "What would happen if you changed something?", Form: Doing },
  imagining: { label: "Imagining", meaning: "What would have happened in one case?", Form: Imagining },
};

const OPTIONS = Object.entries(RUNGS).map(([value, { label }]) => ({ value: value as Rung, label }));

function Rungs({ subject }: { subject: Subject }): ReactElement {
  const props = useQuestion(subject);
  const { rung } = props.question;
  const { meaning, Form } = RUNGS[rung];
  return (
    <Stack>
      <Stack gap={1}>
        <Segmented
          label="Kind of question"
          value={rung}
          options={OPTIONS}
          onChange={(next) => props.change({ rung: next })}
        />
        <p className="muted small">{meaning}</p>
      </Stack>
      <Form {...props} />
      {subject.network && isQuantum(subject.network) && (
        <p className="muted small">
          Reading a quantum system disturbs it. So paths may run from a node that reads one to where it is carried,
          though no arc is drawn there.
        </p>
      )}
    </Stack>
  );
}

function AskAbout({ item }: { item: AskedItem }): ReactElement {
  const { subject, isLoading, error } = useSubject(item);
  if (isLoading) return <Loading label="Reading the data…" />;
  if (!subject || subject.graph.nodes.length < 2) {
    return (
      <EmptyState icon={MessageCircleQuestionMark} title="Nothing to ask yet">
        {subject ? "A question needs two variables. Add them to the graph first." : "This run has no graph yet."}
      </EmptyState>
    );
  }
  return (
    <Stack>
      {error && <Notice tone="warning">{error}</Notice>}
      <Rungs subject={subject} />
    </Stack>
  );
}

export default function AskPanel(): ReactElement | null {
  const item = useOpenItem();
  if (item?.kind === "dataset") return <QuickGraph record={item} />;
  return item?.kind === "run" || item?.kind === "graph" || item?.kind === "model" ? <AskAbout item={item} /> : null;
}
