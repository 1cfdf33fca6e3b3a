import { Link2, Plus } from "lucide-react";
import { useState, type ReactElement } from "react";
import type { ColumnChoice } from "../../../engine/association/choices.ts";
import type { AssociationPlan } from "../../../engine/association/plan.ts";
import { isModelled } from "../../../engine/data/dataset.ts";
import { TYPE_LABELS } from "../../../engine/data/variable-type.ts";
import type { Network } from "../../../engine/network/network.ts";
import { countOf } from "../../../engine/wording.ts";
import { Button } from "../../../ui/button.tsx";
import { Columns } from "../../../ui/layout.tsx";
import { ColumnList } from "../discretize/column-list.tsx";
import styles from "./associate.module.css";
import { LinkEditor } from "./link-editor.tsx";
import { LinkList } from "./link-list.tsx";

interface LinksStepProps {
  network: Network;
  plan: AssociationPlan;
  /** The plan for the latest choice is still on its way. */
  isStale: boolean;
  choose: (changes: ColumnChoice[]) => void;
}

export function LinksStep({ network, plan, isStale, choose }: LinksStepProps): ReactElement {
  const [pickedColumns, pickColumns] = useState<ReadonlySet<string>>(new Set());
  const [pickedNodes, pickNodes] = useState<ReadonlySet<string>>(new Set());
  const [shownColumn, show] = useState<string>();
  const isHidden = new Set(plan.hidden);
  const hidden = network.nodes
    .filter(({ name }) => isHidden.has(name))
    .map(({ name, thresholds }) => ({ name, type: thresholds ? ("continuous" as const) : ("discrete" as const) }));
  const columns = plan.unlinked.filter(({ name }) => pickedColumns.has(name));
  const nodes = hidden.filter(({ name }) => pickedNodes.has(name));
  const shown =
    plan.links.find(({ link }) => link.column === shownColumn) ??
    plan.links.find(({ link }) => link.column === plan.warnings[0]?.column) ??
    plan.links.at(0);
  // Once an editor is in use it stays, even when its warning is gone.
  const edit = (changes: ColumnChoice[]): void => {
    show(shown?.link.column);
    choose(changes);
  };

  function linkPicked(): void {
    choose([{ column: columns[0].name, target: { node: nodes[0].name } }]);
    show(columns[0].name);
  }

  return (
    <div className={styles.step} aria-busy={isStale}>
      <div className={styles.unlinked}>
        <h3>Unlinked columns ({plan.unlinked.length})</h3>
        <p className="small muted">
          {plan.unlinked.length > 0
            ? "They are left out, unless you link or add them."
            : "Every column is linked or added."}
        </p>
        <div className={styles.choices}>
          {plan.unlinked.length > 0 && (
            <ColumnList
              label="Unlinked columns"
              columns={plan.unlinked}
              selected={pickedColumns}
              describe={({ type }) => ({ text: TYPE_LABELS[type] })}
              onSelect={pickColumns}
            />
          )}
        </div>
        <Columns>
          <Button icon={Link2} isDisabled={columns.length !== 1 || nodes.length !== 1} onPress={linkPicked}>
            Link
          </Button>
          <Button
            icon={Plus}
            isDisabled={columns.length === 0 || !columns.every(isModelled)}
            onPress={() => choose(columns.map(({ name }) => ({ column: name, target: "new" })))}
          >
            {columns.length > 1 ? `Add ${countOf(columns.length, "node")}` : "Add as node"}
          </Button>
        </Columns>
        <h3>Unlinked nodes ({hidden.length})</h3>
        <p className="small muted">
          {hidden.length > 0 ? "Hidden, unless you link them to a column." : "Every node has a column."}
        </p>
        <div className={styles.choices}>
          {hidden.length > 0 && (
            <ColumnList
              label="Unlinked nodes"
              columns={hidden}
              selected={pickedNodes}
              describe={({ type }) => ({ text: TYPE_LABELS[type] })}
              onSelect={pickNodes}
            />
          )}
        </div>
      </div>
      <LinkList plan={plan} shown={shown?.link.column} onShow={show} choose={edit} />
      <div className={styles.editor}>
        {shown ? (
          <LinkEditor
            key={shown.link.column}
            plan={shown}
            node={network.nodes.find(({ name }) => name === shown.link.node)!}
            choose={edit}
          />
        ) : (
          <p className="muted">Link a column to a node to match their values here.</p>
        )}
      </div>
    </div>
  );
}
