import { ArrowLeftRight, Check, Trash2 } from "lucide-react";
import type { ReactElement } from "react";
import { arc } from "../../engine/graph/graph.ts";
import type { NetworkNode } from "../../engine/network/network.ts";
import type { ModelRecord } from "../../project/records/model.ts";
import { Button } from "../../ui/button.tsx";
import { Row, Section, Stack } from "../../ui/layout.tsx";
import { attempt } from "../../ui/toast-store.ts";
import { ArcKind } from "../quantum/arc-kind.tsx";
import { confirm, deleteSelected, reverse } from "./edits.ts";
import styles from "./model.module.css";

const WHY_ARBITRARY =
  "The data fit both directions equally well. Predictions are the same either way, but the effects of interventions are not. Deciding one arc can settle others.";

function DirectionButtons({
  model,
  from,
  to,
  isArbitrary,
}: {
  model: ModelRecord;
  from: string;
  to: string;
  isArbitrary: boolean;
}): ReactElement {
  return (
    <>
      {isArbitrary && (
        <Button icon={Check} aria-label={`Confirm ${from} → ${to}`} onPress={() => confirm(model, from, to)}>
          Confirm
        </Button>
      )}
      <Button
        icon={ArrowLeftRight}
        aria-label={`Reverse ${from} → ${to}`}
        onPress={() => attempt(() => reverse(model, from, to))}
      >
        Reverse
      </Button>
    </>
  );
}

export function ArcEditor({
  model,
  from,
  child,
}: {
  model: ModelRecord;
  from: string;
  child: NetworkNode;
}): ReactElement {
  const to = child.name;
  const isArbitrary = child.arbitraryParents?.includes(from) ?? false;
  return (
    <Stack>
      <h3>
        {from} → {to}
      </h3>
      {child.quantum ? (
        <ArcKind model={model} from={from} child={child} />
      ) : (
        <p className="muted">
          {isArbitrary
            ? `This direction is arbitrary. ${WHY_ARBITRARY}`
            : `The table of ${to} depends on the state of ${from}.`}
        </p>
      )}
      <Row>
        <DirectionButtons {...{ model, from, to, isArbitrary }} />
        <Button
          variant="danger"
          icon={Trash2}
          onPress={() => deleteSelected(model, { kind: "edge", edge: arc(from, to) })}
        >
          Delete arc
        </Button>
      </Row>
    </Stack>
  );
}

const MOST_LISTED = 30;

/** What shows while nothing is selected. */
export function ArbitraryArcList({ model }: { model: ModelRecord }): ReactElement {
  const arcs = model.network.nodes.flatMap((node) =>
    (node.arbitraryParents ?? []).map((parent) => arc(parent, node.name)),
  );
  return (
    <Stack>
      <p className="muted">
        Click a node to edit its states and table, or an arc to reverse it. Double-click the background to add a node.
      </p>
      {arcs.length > 0 && (
        <Section title={`Directions to decide (${arcs.length})`}>
          <p className="muted">{WHY_ARBITRARY}</p>
          <ul className={styles.arcs}>
            {arcs.slice(0, MOST_LISTED).map(({ from, to }) => (
              <li key={JSON.stringify([from, to])}>
                <span className="truncate">
                  {from} → {to}
                </span>
                <DirectionButtons {...{ model, from, to }} isArbitrary />
              </li>
            ))}
          </ul>
        </Section>
      )}
    </Stack>
  );
}
