import { useEffect, useEffectEvent, useMemo, useState } from "react";
import { messageOf } from "../../engine/errors.ts";
import { forwards, type Point } from "../../engine/graph/graph.ts";
import type { Place } from "../../project/records/base.ts";
import { quickPool } from "../../workers/pool.ts";
import type { LayoutName } from "../../workers/tasks/layout.ts";
import type { Scene } from "./scene.ts";

const MOST_LAYERED_NODES = 80;

export interface Placing {
  places?: readonly Place[];
  /** `isEdit` is true for a drag or a chosen layout, which deserve an undo step, and false for the first layout. */
  onPlace?: (places: Place[], isEdit: boolean) => void;
}

async function layOut(scene: Scene, layout: LayoutName): Promise<Place[]> {
  const indices = new Map(scene.nodes.map((node, index) => [node.name, index]));
  const links = scene.edges
    .map(({ edge }) => forwards(edge))
    .map(({ from, to }): [number, number] => [indices.get(from)!, indices.get(to)!]);
  const sizes = scene.nodes.map(({ width, height }) => ({ width, height }));
  const points = await quickPool.run("layout", "layOut", { layout, sizes, links });
  return points.map(({ x, y }, index) => ({ node: scene.nodes[index].name, x: Math.round(x), y: Math.round(y) }));
}

/** A place for every node, those without one in a row below the rest. Undefined when most have none. */
function completed(scene: Scene, places: readonly Place[]): Map<string, Point> | undefined {
  const points = new Map<string, Point>(places.map(({ node, x, y }) => [node, { x, y }]));
  const placed = scene.nodes.filter((node) => points.has(node.name));
  if (placed.length < scene.nodes.length / 2) return undefined;
  let x = placed.reduce((least, node) => Math.min(least, points.get(node.name)!.x - node.width / 2), Infinity);
  const top = placed.reduce((most, node) => Math.max(most, points.get(node.name)!.y + node.height / 2), -Infinity) + 48;
  for (const { name, width, height } of scene.nodes.filter((node) => !points.has(node.name))) {
    points.set(name, { x: x + width / 2, y: top + height / 2 });
    x += width + 28;
  }
  return points;
}

interface Places {
  points?: Map<string, Point>;
  /** Counts the layouts made, so that the view can be fitted after each. */
  layouts: number;
  isArranging: boolean;
  /** Why the last layout failed. */
  failure?: string;
  move: (places: Place[]) => void;
  arrange: (layout: LayoutName) => void;
}

/** Where the nodes are: the stored places, or a layout made in a worker when there are none. */
export function usePlaces(scene: Scene, { places, onPlace }: Placing): Places {
  const [ownPlaces, setOwnPlaces] = useState<Place[]>([]);
  const [layouts, setLayouts] = useState(0);
  const [chosen, setChosen] = useState<LayoutName>();
  const [failure, setFailure] = useState<string>();
  const shown = onPlace && places ? places : ownPlaces.length > 0 ? ownPlaces : places;
  const points = useMemo(() => completed(scene, shown ?? []), [scene, shown]);

  function place(next: Place[], isEdit: boolean): void {
    if (onPlace) onPlace(next, isEdit);
    else setOwnPlaces(next);
  }

  const automatic = scene.nodes.length <= MOST_LAYERED_NODES ? "layered" : "force";
  const wanted = chosen ?? (points || failure ? undefined : automatic);
  const start = useEffectEvent((layout: LayoutName) => layOut(scene, layout));
  const finish = useEffectEvent((next: Place[]) => {
    place(next, chosen !== undefined);
    setLayouts(layouts + 1);
    setFailure(undefined);
    setChosen(undefined);
  });
  const nodeCount = scene.nodes.length;
  useEffect(() => {
    if (!wanted || nodeCount === 0) return undefined;
    let isCurrent = true;
    start(wanted).then(
      (next) => isCurrent && finish(next),
      (error: unknown) => {
        setChosen(undefined);
        setFailure(messageOf(error));
      },
    );
    return () => void (isCurrent = false);
  }, [wanted, nodeCount]);

  return {
    points,
    layouts,
    failure: wanted ? undefined : failure,
    isArranging: wanted !== undefined && nodeCount > 0,
    move: (next) => place(next, true),
    arrange: setChosen,
  };
}
