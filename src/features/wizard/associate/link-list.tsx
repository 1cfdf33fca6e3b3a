import { TriangleAlert, X } from "lucide-react";
import type { ReactElement } from "react";
import type { ColumnChoice } from "../../../engine/association/choices.ts";
import type { LinkPlan } from "../../../engine/association/link-plan.ts";
import type { AssociationPlan } from "../../../engine/association/plan.ts";
import { countOf } from "../../../engine/wording.ts";
import { Button, IconButton } from "../../../ui/button.tsx";
import { Badge, Notice } from "../../../ui/feedback.tsx";
import { Row, Section } from "../../../ui/layout.tsx";
import styles from "./associate.module.css";

interface LinkListProps {
  plan: AssociationPlan;
  /** The column whose editor is open. */
  shown?: string;
  onShow: (column: string) => void;
  choose: (changes: ColumnChoice[]) => void;
}

function describeLink({ values, newStates, range }: LinkPlan): string {
  if (newStates.length > 0) return countOf(newStates.length, "new state");
  if (values) return countOf(values.length, "value");
  return range?.retained.some((end, side) => end !== range.node[side]) ? "range extended" : "by interval";
}

function RangeButtons({ plan, choose }: Pick<LinkListProps, "plan" | "choose">): ReactElement | null {
  const exceeded = plan.links.filter(({ range }) => range);
  if (exceeded.length === 0) return null;
  const setAll = (change: Omit<ColumnChoice, "column">): void =>
    choose(exceeded.map(({ link }) => ({ column: link.column, ...change })));
  return (
    <Section title="All continuous nodes">
      <Row wrap>
        <Button onPress={() => setAll({ extendsMin: true })}>Extend minima</Button>
        <Button onPress={() => setAll({ extendsMax: true })}>Extend maxima</Button>
        <Button onPress={() => setAll({ extendsMin: false, extendsMax: false })}>Drop rows out of range</Button>
      </Row>
    </Section>
  );
}

export function LinkList({ plan, shown, onShow, choose }: LinkListProps): ReactElement {
  const { links, added, warnings, rows, removedRows, reestimates } = plan;
  const warned = new Set(warnings.map(({ column }) => column));
  const unlink = (column: string): void => choose([{ column, target: "none" }]);
  return (
    <div className={styles.links}>
      <div role="status" aria-label="Outcome">
        <Notice tone={removedRows > 0 || links.length + added.length === 0 ? "warning" : "info"}>
          {links.length + added.length === 0
            ? "Nothing is linked yet."
            : removedRows > 0
              ? `${removedRows.toLocaleString("en-US")} of ${countOf(rows, "row")} will be removed.`
              : `All ${countOf(rows, "row")} are kept.`}{" "}
          {reestimates
            ? "Nodes or states are added, so every table will be estimated again from these data."
            : "The probability tables stay as they are."}
        </Notice>
      </div>
      {warnings.length > 0 && (
        <Section title="Warnings">
          <ul className={styles.rows}>
            {warnings.map(({ column, message }, index) => (
              <li key={index}>
                <button type="button" aria-current={column === shown || undefined} onClick={() => onShow(column)}>
                  <TriangleAlert className={styles.warning} />
                  <span>{message}</span>
                </button>
              </li>
            ))}
          </ul>
        </Section>
      )}
      <RangeButtons plan={plan} choose={choose} />
      <Section title="Links">
        <ul className={styles.rows}>
          {added.map(({ column, node }) => (
            <li key={column}>
              <div>
                <span>{`${column} → ${node}`}</span>
                <Badge tone="success">new node</Badge>
              </div>
              <IconButton icon={X} label={`Do not add ${column}`} onPress={() => unlink(column)} />
            </li>
          ))}
          {links.map((linked) => {
            const { column, node } = linked.link;
            return (
              <li key={column}>
                <button type="button" aria-current={column === shown || undefined} onClick={() => onShow(column)}>
                  <span>{`${column} → ${node}`}</span>
                  {warned.has(column) && <TriangleAlert className={styles.warning} aria-label="has a warning" />}
                  <small className="muted">{describeLink(linked)}</small>
                </button>
                <IconButton icon={X} label={`Unlink ${column}`} onPress={() => unlink(column)} />
              </li>
            );
          })}
        </ul>
      </Section>
    </div>
  );
}
