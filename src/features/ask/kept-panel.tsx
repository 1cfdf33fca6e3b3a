import { RotateCcw, Trash2 } from "lucide-react";
import type { ReactElement } from "react";
import type { AnswerRecord } from "../../project/records/answer.ts";
import { openItem, removeItem, useItem, useOpenItem, useProject } from "../../project/store.ts";
import { Button } from "../../ui/button.tsx";
import { Facts, Row, Stack } from "../../ui/layout.tsx";
import { setQuestion } from "./question-store.ts";
import { useColouring } from "./use-colouring.ts";
import { FindingCard } from "./views/finding-card.tsx";

function KeptAnswer({ answer }: { answer: AnswerRecord }): ReactElement {
  const source = useProject((state) => state.project?.items[answer.source.id]);
  const dataset = useItem("dataset", answer.datasetId);
  useColouring(answer.question, answer.finding);

  function askAgain(): void {
    setQuestion(answer.source.id, answer.renamedQuestion ?? answer.question);
    openItem(source!, { panel: "ask" });
  }
  function remove(): void {
    removeItem(answer);
    if (source) openItem(source, { panel: "ask" });
  }
  return (
    <Stack>
      <FindingCard finding={answer.finding} />
      <Facts
        rows={[
          ["Asked of", source?.name ?? `${answer.source.name} (since deleted)`],
          ["Data", dataset?.name],
          ["Kept", new Date(answer.createdAt).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" })],
        ]}
      />
      <Row>
        <Button icon={RotateCcw} isDisabled={!source} onPress={askAgain}>
          Ask again
        </Button>
        <Button variant="quiet" icon={Trash2} onPress={remove}>
          Delete answer
        </Button>
      </Row>
    </Stack>
  );
}

export default function KeptPanel(): ReactElement | null {
  const item = useOpenItem();
  return item?.kind === "answer" ? <KeptAnswer answer={item} /> : null;
}
