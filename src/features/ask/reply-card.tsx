import { Bookmark, Check } from "lucide-react";
import { useEffect, useRef, type ReactElement } from "react";
import type { RunOptions } from "../../engine/run.ts";
import { addItem, useItems } from "../../project/store.ts";
import { Button } from "../../ui/button.tsx";
import { Loading, Notice } from "../../ui/feedback.tsx";
import type { AsyncState } from "../../ui/use-async.ts";
import type { Finding, Reply } from "../../workers/tasks/causal.ts";
import styles from "./ask.module.css";
import type { RungProps } from "./question-store.ts";
import { SettleEdge } from "./settle-edge.tsx";
import type { Asked } from "./use-asked.ts";
import { FindingCard } from "./views/finding-card.tsx";

function nameOf({ subject, question: { treatment, outcome } }: RungProps, { topic }: Finding): string {
  return {
    relation: `${treatment} and ${outcome}`,
    independencies: `Claims of ${subject.item.name}`,
    identification: `Route from ${treatment} to ${outcome}`,
    effect: `Effect of ${treatment} on ${outcome}`,
    spread: `Spread of ${treatment} on ${outcome}`,
    counterfactual: `${outcome} had ${treatment} differed`,
  }[topic];
}

function KeepButton(props: RungProps & { finding: Finding }): ReactElement {
  const { subject, question, finding } = props;
  const { item, graph, datasetId } = subject;
  const isKept = useItems("answer").some((answer) => answer.finding === finding);
  const source = { id: item.id, name: item.name };
  return (
    <Button
      variant="quiet"
      icon={isKept ? Check : Bookmark}
      isDisabled={isKept}
      onPress={() =>
        addItem({
          kind: "answer",
          name: nameOf(props, finding),
          datasetId,
          source,
          question,
          finding,
          graph,
          places: item.places,
        })
      }
    >
      {isKept ? "Kept" : "Keep"}
    </Button>
  );
}

export function ReplyCard({
  reply,
  scrollsIntoView,
  ...props
}: RungProps & { reply?: Reply; scrollsIntoView?: boolean }): ReactElement | null {
  const element = useRef<HTMLDivElement>(null);
  const shown = useRef(reply);
  useEffect(() => {
    if (scrollsIntoView && reply !== shown.current) element.current?.scrollIntoView({ block: "nearest" });
    shown.current = reply;
  }, [reply, scrollsIntoView]);
  if (!reply) return null;
  return (
    <div ref={element} className={styles.reply}>
      {reply.topic === "explanation" ? (
        <Notice tone="warning">{reply.summary}</Notice>
      ) : (
        <FindingCard finding={reply} action={<KeepButton {...props} finding={reply} />} onChoose={props.change}>
          <SettleEdge {...props} finding={reply} />
        </FindingCard>
      )}
    </div>
  );
}

/** An answer that follows the form as it changes. */
export function LiveReply({ state, ...props }: RungProps & { state: AsyncState<Reply> }): ReactElement | null {
  if (state.error) return <Notice tone="danger">{state.error.message}</Notice>;
  if (props.question.treatment === undefined || props.question.outcome === undefined) return null;
  if (!state.isLoading) return <ReplyCard {...props} reply={state.value} />;
  return <Loading label="Working it out…" />;
}

interface AskButtonProps {
  asked: Asked;
  label: string;
  variant?: "primary";
  work: (options: RunOptions) => Promise<Reply>;
}

export function AskButton({ asked, label, variant, work }: AskButtonProps): ReactElement {
  useEffect(() => {
    if (asked.takeDue()) asked.ask(label, work);
  });
  return (
    <Button
      variant={asked.reply ? undefined : variant}
      isPending={asked.isWaiting}
      onPress={() => asked.ask(label, work)}
    >
      {asked.isWaiting ? "Working…" : label}
    </Button>
  );
}
