import { Crosshair } from "lucide-react";
import { useMemo, useState, type ReactNode } from "react";
import type { Graph } from "../../engine/graph/graph.ts";
import { degreesOf, distancesFrom, strongestFirst, subgraph } from "../../engine/graph/neighbourhood.ts";
import { countOf } from "../../engine/wording.ts";
import type { Place } from "../../project/records/base.ts";
import { Button } from "../../ui/button.tsx";
import { Select } from "../../ui/fields.tsx";
import { Spacer } from "../../ui/layout.tsx";
import { useCanvas } from "./canvas-store.ts";
import styles from "./canvas.module.css";
import { sizeOf } from "./describe.ts";
import type { Placing } from "./use-places.ts";

/** A graph past either size opens as a subnetwork: drawn whole, it is unreadable and slows the page. */
const HUGE = { nodes: 500, edges: 2000 };
/** A graph past this size is offered as one. */
const CROWDED_NODES = 40;
const MOST_SHOWN = { nodes: 120, edges: 400 };
const STEPS = [1, 2, 3, 4].map((steps) => ({ value: String(steps), label: countOf(steps, "step") }));
const NO_PLACES: Place[] = [];

export interface Subnetwork {
  /** Present while only a part is drawn. */
  part?: { graph: Graph; placing: Placing; bar: ReactNode; centreOn: (name: string) => void };
  /** Present while a crowded graph is drawn whole. */
  show?: () => void;
}

function busiest(graph: Graph): string {
  return [...degreesOf(graph)].reduce((best, entry) => (entry[1] > best[1] ? entry : best))[0];
}

function partAround(graph: Graph, centre: string, steps: number): { graph: Graph; isCut: boolean } {
  const near = [...distancesFrom(graph, [centre], steps).keys()];
  const part = subgraph(graph, new Set(near.slice(0, MOST_SHOWN.nodes)));
  if (part.edges.length <= MOST_SHOWN.edges) return { graph: part, isCut: near.length > MOST_SHOWN.nodes };
  const touches = ({ from, to }: { from: string; to: string }): number => Number(from === centre || to === centre);
  const edges = strongestFirst(part.edges).sort((a, b) => touches(b) - touches(a));
  return { graph: { ...part, edges: edges.slice(0, MOST_SHOWN.edges) }, isCut: true };
}

/** Draws the surroundings of one variable in place of a large graph. It follows a selection made elsewhere. */
export function useSubnetwork(graph: Graph, opensWhole: boolean): Subnetwork {
  const selection = useCanvas((state) => state.selection?.drawn ?? state.selection);
  const [isChosen, setIsChosen] = useState<boolean>();
  const [wanted, setWanted] = useState<string>();
  const [steps, setSteps] = useState(2);
  const [layout, setLayout] = useState<{ key: string; places: Place[] }>();
  const isHuge = graph.nodes.length > HUGE.nodes || graph.edges.length > HUGE.edges;
  const isOn = graph.edges.length > 0 && (isChosen ?? (isHuge && !opensWhole));
  const centre = useMemo(
    () => (!isOn ? undefined : wanted !== undefined && graph.nodes.includes(wanted) ? wanted : busiest(graph)),
    [isOn, graph, wanted],
  );
  const part = useMemo(
    () => (centre === undefined ? undefined : partAround(graph, centre, steps)),
    [graph, centre, steps],
  );
  const named = selection?.kind === "node" ? selection.name : selection?.edge.to;
  const selected = named !== undefined && graph.nodes.includes(named) ? named : undefined;

  const [followed, setFollowed] = useState<string>();
  if (selected !== followed) {
    setFollowed(selected);
    if (part && selected !== undefined && !part.graph.nodes.includes(selected)) setWanted(selected);
  }

  if (!part) {
    const show = (): void => {
      setWanted(selected);
      setIsChosen(true);
    };
    return graph.nodes.length > CROWDED_NODES && graph.edges.length > 0 ? { show } : {};
  }
  const key = JSON.stringify(part.graph.nodes);
  const bar = (
    <div className={styles.subnetwork} role="group" aria-label="Subnetwork">
      <span>
        Around <strong>{centre}</strong>
      </span>
      <Select
        label="Reach"
        hideLabel
        value={String(steps)}
        options={STEPS}
        onChange={(value) => setSteps(Number(value))}
      />
      <span className="muted" aria-live="polite">
        {sizeOf(part.graph)}
        {part.isCut && ", the nearest and strongest only"}
      </span>
      <Spacer />
      {selected !== undefined && selected !== centre && (
        <Button variant="quiet" icon={Crosshair} onPress={() => setWanted(selected)}>
          Centre here
        </Button>
      )}
      <Button variant="quiet" onPress={() => setIsChosen(false)}>
        Draw all
      </Button>
    </div>
  );
  const placing: Placing = {
    places: layout?.key === key ? layout.places : NO_PLACES,
    onPlace: (places) => setLayout({ key, places }),
  };
  return { part: { graph: part.graph, placing, bar, centreOn: setWanted } };
}
