import { useCallback, type ReactElement } from "react";
import { Section } from "../../ui/layout.tsx";
import { useAsync } from "../../ui/use-async.ts";
import { useStable } from "../../ui/use-stable.ts";
import { jobPool, quickPool } from "../../workers/pool.ts";
import { NodesField, PairFields } from "./node-fields.tsx";
import type { RungProps } from "./question-store.ts";
import { AskButton, LiveReply, ReplyCard } from "./reply-card.tsx";
import { useAsked } from "./use-asked.ts";
import { useColouring } from "./use-colouring.ts";

export function Seeing(props: RungProps): ReactElement {
  const { subject, question } = props;
  const { graph, data } = subject;
  const { treatment: a, outcome: b, held = [] } = question;
  const statement = useStable(a === undefined || b === undefined ? undefined : { a, b, given: held });
  const relation = useAsync(
    useCallback(
      () => statement && quickPool.run("causal", "relate", { graph, data, statement }),
      [graph, data, statement],
    ),
  );
  const claims = useAsked("independencies", subject, null);
  useColouring(question, relation.value);

  return (
    <>
      <PairFields
        {...props}
        labels={["Knowing", "Tells about"]}
        hints={["The variable that you observe, without changing it.", "The variable that you want to predict."]}
      />
      <NodesField {...props} label="Holding fixed" field="held" help="Compares only cases that are alike in these." />
      <LiveReply {...props} state={relation} />
      <Section title={data ? "Does the graph fit the data?" : "What does the graph claim?"}>
        <p className="muted small">
          Each missing edge claims that two variables are unrelated, once some others are held fixed.
        </p>
        <AskButton
          asked={claims}
          label={data ? "Test the graph" : "List its claims"}
          work={(options) => jobPool.run("causal", "listIndependencies", { graph, data }, options)}
        />
        <ReplyCard {...props} reply={claims.reply} scrollsIntoView />
      </Section>
    </>
  );
}
