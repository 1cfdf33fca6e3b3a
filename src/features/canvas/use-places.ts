import { useEffect, useEffectEvent, useMemo, useState } from "react";
import { messageOf } from "../../engine/errors.ts";
import type { Point } from "../../engine/graph/graph.ts";
import type { Place } from "../../project/records/base.ts";
import type { LayoutName } from "../../workers/tasks/layout.ts";
import { automaticLayout, completed, layOut } from "./layout.ts";
import type { Scene } from "./scene.ts";

export interface Placing {
  places?: readonly Place[];
  /** `isEdit` is true for a drag or a chosen layout, which deserve an undo step, and false for the first layout. */
  onPlace?: (places: Place[], isEdit: boolean) => void;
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

  const wanted = chosen ?? (points || failure ? undefined : automaticLayout(scene));
  const start = useEffectEvent((layout: LayoutName) => layOut(scene, layout));
  const finish = useEffectEvent((next: Place[]) => {
    place(next, chosen !== undefined);
    setLayouts(layouts + 1);
    setFailure(undefined);
    setChosen(undefined);
  });
  const nodeCount = scene.nodes.length;
  const names = useMemo(() => JSON.stringify(scene.nodes.map(({ name }) => name)), [scene]);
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
  }, [wanted, nodeCount, names]);

  return {
    points,
    layouts,
    failure: wanted ? undefined : failure,
    isArranging: wanted !== undefined && nodeCount > 0,
    move: (next) => place(next, true),
    arrange: setChosen,
  };
}
