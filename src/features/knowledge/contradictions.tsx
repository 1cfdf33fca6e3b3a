import type { ReactElement } from "react";
import { countOf } from "../../engine/wording.ts";
import { Button } from "../../ui/button.tsx";
import { Notice } from "../../ui/feedback.tsx";
import { Row } from "../../ui/layout.tsx";
import { removeRules, rulesOf } from "./edits.ts";
import styles from "./knowledge.module.css";
import type { KnowledgeProps } from "./with-knowledge.tsx";

const MOST_SHOWN = 3;

/** Each contradiction, with a button for every required edge whose removal would end it. */
export function Contradictions({ record, report, matching }: KnowledgeProps): ReactElement | null {
  const { contradictions } = report;
  if (contradictions.length === 0) return null;
  const required = rulesOf(record.knowledge).filter(({ kind }) => kind === "required");
  return (
    <div className={styles.problems}>
      {contradictions.slice(0, MOST_SHOWN).map(({ message, arcs }) => {
        const culprits = required.filter((rule) =>
          arcs.some(({ from, to }) => matching(rule.from).includes(from) && matching(rule.to).includes(to)),
        );
        const buttons = culprits.map((rule, index) => (
          <Button key={index} onPress={() => removeRules(record, [rule])}>
            Stop requiring {rule.from} → {rule.to}
          </Button>
        ));
        return (
          <Notice key={message} tone="danger" action={<Row wrap>{buttons}</Row>}>
            {message}
          </Notice>
        );
      })}
      {contradictions.length > MOST_SHOWN && (
        <p className="small muted">And {countOf(contradictions.length - MOST_SHOWN, "more contradiction")}.</p>
      )}
    </div>
  );
}
