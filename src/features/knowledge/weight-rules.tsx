import { X } from "lucide-react";
import { useState, type ReactElement } from "react";
import type { Knowledge } from "../../engine/knowledge/knowledge.ts";
import type { KnowledgeRecord } from "../../project/records/knowledge.ts";
import { editItem } from "../../project/store.ts";
import { Button, IconButton } from "../../ui/button.tsx";
import { Row, Section, Spacer } from "../../ui/layout.tsx";
import styles from "./knowledge.module.css";

const PAGE_RULES = 100;
const FIELDS = [
  ["temporalIndex", "temporal index"],
  ["coefficient", "local coefficient"],
  ["virtualStates", "virtual states"],
] as const;

interface Listed {
  text: string;
  remove: (draft: Knowledge) => unknown;
}

function listed({ variables = [], priors = [] }: Knowledge): Listed[] {
  return [
    ...variables.map((variable, index): Listed => {
      const said = FIELDS.flatMap(([field, label]) =>
        variable[field] === undefined ? [] : `${label} ${variable[field]}`,
      );
      return { text: `${variable.name}: ${said.join(", ")}`, remove: (draft) => draft.variables!.splice(index, 1) };
    }),
    ...priors.map(({ from, to, prior }, index): Listed => ({
      text: `${from} → ${to}: prior ${prior}`,
      remove: (draft) => draft.priors!.splice(index, 1),
    })),
  ];
}

/** The rules that are set as properties of nodes and arcs. */
export function WeightRules({ record }: { record: KnowledgeRecord }): ReactElement | null {
  const [shown, setShown] = useState(PAGE_RULES);
  const rules = listed(record.knowledge);
  if (rules.length === 0) return null;
  return (
    <Section title="Indices, priors and coefficients">
      <p className="small muted">To change one, click its node or edge in a graph and open Properties.</p>
      <ul className={styles.rules}>
        {rules.slice(0, shown).map(({ text, remove }) => (
          <li key={text}>
            <Row>
              <span>{text}</span>
              <Spacer />
              <IconButton
                icon={X}
                label={`Remove ${text}`}
                onPress={() => editItem(record, `Remove ${text}`, (draft) => void remove(draft.knowledge))}
              />
            </Row>
          </li>
        ))}
      </ul>
      {rules.length > shown && <Button onPress={() => setShown(shown + 5 * PAGE_RULES)}>Show more</Button>}
    </Section>
  );
}
