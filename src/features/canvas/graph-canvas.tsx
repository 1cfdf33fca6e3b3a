import { List, Maximize, Minus, Network, Plus } from "lucide-react";
import { use, useEffect, useLayoutEffect, useMemo, useRef, useState, type ReactElement, type ReactNode } from "react";
import type { Graph, Point } from "../../engine/graph/graph.ts";
import { countOf } from "../../engine/wording.ts";
import { Button, IconButton } from "../../ui/button.tsx";
import { Loading, Notice } from "../../ui/feedback.tsx";
import { Spacer } from "../../ui/layout.tsx";
import { Menu } from "../../ui/menu.tsx";
import { VariableSearch } from "../../ui/variable-search.tsx";
import { useLooks } from "../properties/looks.ts";
import { select, useCanvas, type Selection } from "./canvas-store.ts";
import styles from "./canvas.module.css";
import { statusOf } from "./describe.ts";
import { Legend } from "./legend.tsx";
import { NodeOverlays } from "./node-overlays.tsx";
import { SceneText } from "./scene-text.tsx";
import { buildScene, LABEL_PIXELS, type Decoration, type Size } from "./scene.ts";
import { usePlaces, type Placing } from "./use-places.ts";
import { useRenderer } from "./use-renderer.ts";
import { useSubnetwork } from "./use-subnetwork.tsx";

export interface GraphCanvasProps extends Placing {
  /** May hold two edges for one pair; they are drawn apart. */
  graph: Graph;
  decoration?: Decoration;
  /** Called after a click has changed the selection. */
  onSelect?: (selection: Selection | undefined) => void;
  /** While set, clicking one node and then another joins them. */
  onConnect?: (from: string, to: string) => void;
  onDoubleClickBackground?: (point: Point) => void;
  /** Nodes that `nodeSize` gives a size show `renderNode` instead of their label. Only its buttons take clicks. */
  nodeSize?: (name: string) => Size | undefined;
  renderNode?: (name: string) => ReactNode;
  /** Controls at the start of the toolbar. */
  toolbar?: ReactNode;
  /** A line over the canvas that says what to do. */
  hint?: string;
  /** Replaces the status line. */
  status?: string;
}

const ZOOM_STEP = 1.3;

// Labels are measured to size their nodes, which needs the font.
const fontLoaded = document.fonts.load(`500 ${LABEL_PIXELS}px "Inter Variable"`).catch(() => []);

/** The one canvas for every kind of graph. Give it a `key` per item, and memoised props. */
export function GraphCanvas(props: GraphCanvasProps): ReactElement {
  use(fontLoaded);
  const { graph, decoration, nodeSize, renderNode, onConnect } = props;
  const { part, show: showPart } = useSubnetwork(graph, renderNode !== undefined);
  const drawn = part?.graph ?? graph;
  const selection = useCanvas((state) => state.selection);
  const lent = useCanvas((state) => state.decoration);
  const looks = useLooks();
  const picker = useCanvas((state) => state.picker);
  const [search, setSearch] = useState("");
  const [armed, setArmed] = useState<string>();
  const [isText, setText] = useState(false);
  const container = useRef<HTMLDivElement>(null);

  const scene = useMemo(
    () =>
      buildScene(
        drawn,
        [decoration, looks, lent].filter((layer) => layer !== undefined),
        nodeSize,
      ),
    [drawn, decoration, looks, lent, nodeSize],
  );
  const { points, layouts, isArranging, failure, move, arrange } = usePlaces(scene, part?.placing ?? props);
  const query = search.trim().toLowerCase();
  const found = useMemo(
    () => (query ? graph.nodes.filter((name) => name.toLowerCase().includes(query)) : []),
    [graph, query],
  );
  const source =
    onConnect && selection?.kind === "node" && selection.name === armed && graph.nodes.includes(armed)
      ? armed
      : undefined;

  function onClick(target: Selection | undefined): void {
    const name = target?.kind === "node" ? target.name : undefined;
    if (picker && name !== undefined) return picker.onPick(name);
    setArmed(source === undefined ? name : undefined);
    if (source !== undefined && name !== undefined && name !== source) {
      select(undefined);
      return onConnect?.(source, name);
    }
    select(target);
    props.onSelect?.(target);
  }

  const { renderer, isFilling } = useRenderer(container, drawn.nodes.length + drawn.edges.length, {
    onClick,
    onDoubleClickBackground: (point) => props.onDoubleClickBackground?.(point),
    onDragged: move,
  });

  const isPart = part !== undefined;
  const fittedLayout = useRef("");
  useLayoutEffect(() => {
    if (!renderer || !points) return;
    renderer.draw(scene, points, (name) => nodeSize?.(name) !== undefined);
    const layout = `${layouts} ${isPart}`;
    if (fittedLayout.current !== layout) renderer.fit();
    fittedLayout.current = layout;
  }, [renderer, scene, points, nodeSize, layouts, isPart]);

  const dims = !onConnect && !lent && !renderNode;
  useEffect(() => {
    if (points && !isFilling) renderer?.highlight(selection?.drawn ?? selection, found, dims);
  }, [renderer, points, isFilling, selection, found, dims]);

  function goToFound(): void {
    if (found.length === 0) return;
    const exact = found.find((name) => name.toLowerCase() === query) ?? (found.length === 1 ? found[0] : undefined);
    if (part) {
      part.centreOn(exact ?? found[0]);
      setSearch("");
      return onClick({ kind: "node", name: exact ?? found[0] });
    }
    renderer?.fit(exact === undefined ? found : [exact]);
    if (exact !== undefined) onClick({ kind: "node", name: exact });
  }

  const status = useMemo(() => statusOf(graph), [graph]);
  const searchHint = query
    ? `${countOf(found.length, "match", "matches")}${found.length > 0 ? " · Enter to go there" : ""}`
    : undefined;
  const hint =
    searchHint ?? picker?.prompt ?? (source === undefined ? props.hint : `Now click the node that ${source} points to`);
  return (
    <div className={styles.frame}>
      <div className={styles.toolbar} data-editing-only>
        {props.toolbar}
        <Spacer />
        <div className={styles.search}>
          <VariableSearch value={search} onChange={setSearch} onEnter={goToFound} />
        </div>
        <Menu
          actions={[
            { label: "Layered: causes above effects", run: () => arrange("layered") },
            { label: "Force: related variables together", run: () => arrange("force") },
            ...(showPart ? [{ label: "Subnetwork: around one variable", run: showPart }] : []),
          ]}
        >
          <Button variant="quiet" icon={Network}>
            Layout
          </Button>
        </Menu>
        <IconButton icon={List} label="Graph as text" aria-pressed={isText} onPress={() => setText(!isText)} />
      </div>
      {part?.bar}
      <div className={styles.stage}>
        <div
          ref={container}
          className={styles.surface}
          role="img"
          aria-label={`Graph of ${status}`}
          aria-busy={isArranging || isFilling || !renderer}
        />
        {isText ? (
          <SceneText scene={scene} selection={selection?.drawn ?? selection} onChoose={onClick} />
        ) : (
          renderer && renderNode && points && <NodeOverlays renderer={renderer} scene={scene} render={renderNode} />
        )}
        {isArranging && (
          <div className={styles.waiting}>
            <Loading label="Laying out the graph…" />
          </div>
        )}
        {failure && (
          <div className={styles.failure}>
            <Notice tone="danger" action={<Button onPress={() => arrange("layered")}>Lay out again</Button>}>
              The graph could not be laid out. {failure}
            </Notice>
          </div>
        )}
        {hint && (
          <p className={styles.hint} aria-live="polite">
            {hint}
          </p>
        )}
        <div className={styles.zoom} hidden={isText} data-editing-only>
          <IconButton icon={Plus} label="Zoom in" onPress={() => renderer?.zoomBy(ZOOM_STEP)} />
          <IconButton icon={Minus} label="Zoom out" onPress={() => renderer?.zoomBy(1 / ZOOM_STEP)} />
          <IconButton icon={Maximize} label="Fit to window" onPress={() => renderer?.fit()} />
        </div>
      </div>
      <div className={styles.footer}>
        <p role="status" aria-label="Graph status">
          {props.status ?? status}
        </p>
        <Legend entries={scene.legend} />
      </div>
    </div>
  );
}
