import { ArrowDownWideNarrow, SearchX } from "lucide-react";
import { useState, type ReactElement, type ReactNode } from "react";
import { totalVariation } from "../../engine/inference/distribution.ts";
import type { ModelRecord } from "../../project/records/model.ts";
import { Button } from "../../ui/button.tsx";
import { EmptyState } from "../../ui/feedback.tsx";
import { classes, Spacer } from "../../ui/layout.tsx";
import { Menu } from "../../ui/menu.tsx";
import { VariableSearch } from "../../ui/variable-search.tsx";
import type { Readings } from "../../workers/tasks/inference.ts";
import type { LiveConditions } from "./conditions.ts";
import { monitorSize } from "./monitor-layout.ts";
import { Monitor } from "./monitor.tsx";
import styles from "./monitors.module.css";

export interface ViewProps {
  model: ModelRecord;
  conditions: LiveConditions;
  readings: Readings | undefined;
  toolbar: ReactNode;
  status: string;
}

const collator = new Intl.Collator("en", { numeric: true });

/** Every monitor at reading size, without the arcs. It is sorted on request only, so that no bar moves under the pointer. */
export function Board({ model, conditions, readings, toolbar, status }: ViewProps): ReactElement {
  const { nodes } = model.network;
  const [search, setSearch] = useState("");
  const [ranks, setRanks] = useState<ReadonlyMap<string, number>>(new Map());
  const wanted = search.trim().toLowerCase();
  const shown = [...nodes.keys()]
    .filter((index) => nodes[index].name.toLowerCase().includes(wanted))
    .sort((a, b) => (ranks.get(nodes[a].name) ?? a) - (ranks.get(nodes[b].name) ?? b));

  function sortBy(compare: (a: number, b: number) => number): void {
    setRanks(new Map([...nodes.keys()].sort(compare).map((index, rank) => [nodes[index].name, rank])));
  }
  const changeOf = (index: number): number =>
    readings ? totalVariation(readings.posterior[index], readings.prior[index]) : 0;

  return (
    <div className={styles.board}>
      <div className={styles.boardBar}>
        {toolbar}
        <Spacer />
        <VariableSearch value={search} onChange={setSearch} />
        <Menu
          actions={[
            { label: "Most changed first", run: () => sortBy((a, b) => changeOf(b) - changeOf(a)) },
            { label: "By name", run: () => sortBy((a, b) => collator.compare(nodes[a].name, nodes[b].name)) },
            { label: "As in the network", run: () => sortBy((a, b) => a - b) },
          ]}
        >
          <Button variant="quiet" icon={ArrowDownWideNarrow}>
            Sort
          </Button>
        </Menu>
      </div>
      {shown.length === 0 ? (
        <EmptyState icon={SearchX} title="No variable has that in its name" />
      ) : (
        <div className={styles.cards}>
          {shown.map((index) => (
            <div
              key={nodes[index].name}
              style={{ containIntrinsicHeight: `auto ${monitorSize(nodes[index]).height}px` }}
            >
              <Monitor {...{ model, index, conditions, readings }} place="board" />
            </div>
          ))}
        </div>
      )}
      <p role="status" aria-label="Graph status" className={classes(styles.boardBar, "small muted")}>
        {status}
      </p>
    </div>
  );
}
