import cytoscape, { type Collection, type Core, type ElementDefinition } from "cytoscape";
import { edgeKey, type Edge, type Point } from "../../engine/graph/graph.ts";
import type { Place } from "../../project/records/base.ts";
import type { Figure, Located, Selection } from "./canvas-store.ts";
import { edgeElement, edgeId, nodeElement, nodeId } from "./elements.ts";
import { bendsOf, extentOf, type Box } from "./routing.ts";
import type { Scene } from "./scene.ts";
import { stylesheet } from "./stylesheet.ts";

export interface RendererEvents {
  onClick: (target: Selection | undefined) => void;
  onDoubleClickBackground: (point: Point) => void;
  onDragged: (places: Place[]) => void;
  /** A large scene is added in slices, so that the page keeps answering. */
  onFilling: (isFilling: boolean) => void;
}

const MOST_FITTED_ZOOM = 1.45;
const EDGE_SPOT = 18;
const FIT_PADDING = 44;
/** Past this, four times the pixels slow a redraw more than they help its small labels. */
const MOST_SHARPENED_ELEMENTS = 60;
/** Past this, a pan or zoom moves a picture of the graph, which is drawn again when it ends. */
export const LARGE_GRAPH_ELEMENTS = 1500;
const ELEMENTS_AT_ONCE = 40;
const SLICE_MS = 25;

/** Above 1 while presenting, or when the user has set larger type. */
function typeScale(): number {
  return parseFloat(getComputedStyle(document.documentElement).fontSize) / 16;
}

/** Draws scenes with Cytoscape, changing only the elements that differ. */
export class Renderer {
  readonly cy: Core;
  private scene: Scene = { nodes: [], edges: [], legend: [] };
  private readonly drawn: Map<string, string> = new Map();
  private edges: Map<string, Edge> = new Map();
  private boxes: Map<string, Box> = new Map();
  private routed: { shape?: string; bends: number[] } = { bends: [] };
  private readonly events: RendererEvents;
  private nextSlice?: ReturnType<typeof setTimeout>;
  /** Until the user pans or zooms, the graph stays fitted as the window changes. */
  private staysFitted: boolean = true;

  constructor(container: HTMLElement, size: number, events: RendererEvents) {
    const isLarge = size > LARGE_GRAPH_ELEMENTS;
    const cy = cytoscape({
      container,
      style: stylesheet(),
      minZoom: 0.02,
      maxZoom: 16,
      autounselectify: true,
      boxSelectionEnabled: false,
      textureOnViewport: isLarge,
      // Cytoscape scales cached pictures of the labels, which blurs them at one pixel per point.
      pixelRatio: size > MOST_SHARPENED_ELEMENTS ? "auto" : Math.max(2, devicePixelRatio),
    });
    this.cy = cy;
    this.events = events;
    cy.on("tap", ({ target }) => {
      if (target === cy) events.onClick(undefined);
      else
        events.onClick(
          target.isNode()
            ? { kind: "node", name: target.data("name") }
            : { kind: "edge", edge: this.edges.get(target.id())! },
        );
    });
    cy.on("dbltap", (event) => event.target === cy && events.onDoubleClickBackground(event.position));
    cy.on("dragfree", "node", () => events.onDragged(this.places()));
    cy.on("dragpan scrollzoom pinchzoom", () => (this.staysFitted = false));
    // On the parent, since Cytoscape redraws everything when an attribute of its container changes.
    const { style } = container.parentElement!;
    cy.on("mouseover mouseout", "node, edge", ({ type }) => (style.cursor = type === "mouseover" ? "pointer" : ""));
    // Cytoscape's own "resize" comes 100 ms late, and also when nothing was resized.
    const sizeWatcher = new ResizeObserver(() => {
      cy.resize();
      if (this.staysFitted) this.fit();
    });
    sizeWatcher.observe(container);
    cy.on("destroy", () => {
      sizeWatcher.disconnect();
      clearTimeout(this.nextSlice);
    });
  }

  draw(scene: Scene, places: ReadonlyMap<string, Point>, isCovered: (name: string) => boolean): void {
    const { cy, drawn } = this;
    this.scene = scene;
    this.edges = new Map(scene.edges.map(({ key, edge }) => [edgeId(key), edge]));
    const boxes = new Map(
      scene.nodes.map(({ name, width, height }) => [name, { ...places.get(name)!, width, height }]),
    );
    this.boxes = boxes;
    const shape = JSON.stringify([[...boxes.values()], scene.edges.map(({ key }) => key)]);
    if (this.routed.shape !== shape) this.routed = { shape, bends: bendsOf(scene, boxes) };
    const { bends } = this.routed;
    const elements = [
      ...scene.nodes.map((node) => ({
        ...nodeElement(node, isCovered(node.name)),
        position: { x: boxes.get(node.name)!.x, y: boxes.get(node.name)!.y },
      })),
      ...scene.edges.map((edge, index) => edgeElement(edge, bends[index])),
    ];
    const wanted = new Map(elements.map((element) => [element.data.id!, element]));
    const added: ElementDefinition[] = [];
    cy.batch(() => {
      // An edge cannot change its ends, so one that is now written from the other end is drawn anew.
      cy.elements()
        .filter(
          (element) => !wanted.has(element.id()) || wanted.get(element.id())!.data.source !== element.data("source"),
        )
        .remove();
      for (const [id, element] of wanted) {
        const existing = cy.getElementById(id);
        const signature = JSON.stringify(element);
        if (existing.empty()) added.push(element);
        else if (drawn.get(id) !== signature) existing.json(element);
        drawn.set(id, signature);
      }
    });
    clearTimeout(this.nextSlice);
    this.fill(added, 0);
  }

  /** Every slice costs a redraw, so slices grow with the time that the page took between them. */
  private fill(waiting: ElementDefinition[], milliseconds: number): void {
    const start = performance.now();
    // Asking for the box makes Cytoscape style and measure them now, within the slice.
    do this.cy.add(waiting.splice(0, ELEMENTS_AT_ONCE)).boundingBox();
    while (waiting.length > 0 && performance.now() - start < milliseconds);
    this.events.onFilling(waiting.length > 0);
    if (waiting.length === 0) return;
    const end = performance.now();
    this.nextSlice = setTimeout(() => this.fill(waiting, Math.max(SLICE_MS, (performance.now() - end) / 2)));
  }

  /** Marks the selection and the nodes found by search, and dims what is not next to either. */
  highlight(selection: Selection | undefined, found: readonly string[], dims: boolean): void {
    const { cy } = this;
    const chosen = selection
      ? cy.getElementById(selection.kind === "node" ? nodeId(selection.name) : edgeId(edgeKey(selection.edge)))
      : cy.collection();
    const matches = this.nodesNamed(found);
    const focus = matches.union(dims ? chosen.nodes() : cy.collection());
    cy.batch(() => {
      cy.elements(".chosen, .found, .dimmed").removeClass("chosen found dimmed");
      chosen.addClass("chosen");
      matches.addClass("found");
      if (focus.nonempty()) cy.elements().not(focus.closedNeighborhood()).addClass("dimmed");
    });
  }

  /** Fits the whole graph, or the named nodes with their neighbours. */
  fit(names?: readonly string[]): void {
    const { cy } = this;
    const { left, right, top, bottom } = names
      ? extentOf(this.boxesAround(names))
      : extentOf(this.boxes, this.scene.edges, this.routed.bends);
    if (left > right) return;
    this.staysFitted = !names;
    const fitting = Math.min(
      MOST_FITTED_ZOOM * typeScale(),
      (cy.width() - 2 * FIT_PADDING) / (right - left),
      (cy.height() - 2 * FIT_PADDING) / (bottom - top),
    );
    const zoom = Math.max(fitting, cy.minZoom());
    const pan = { x: (cy.width() - zoom * (left + right)) / 2, y: (cy.height() - zoom * (top + bottom)) / 2 };
    cy.viewport({ zoom, pan });
  }

  zoomBy(factor: number): void {
    const { cy } = this;
    this.staysFitted = false;
    cy.zoom({ level: cy.zoom() * factor, renderedPosition: { x: cy.width() / 2, y: cy.height() / 2 } });
  }

  restyle(): void {
    this.cy.style(stylesheet());
    if (this.staysFitted) this.fit();
  }

  positionOf(name: string): Point | undefined {
    const node = this.cy.getElementById(nodeId(name));
    const point = node.empty() ? this.boxes.get(name) : node.position();
    return point && { x: point.x, y: point.y };
  }

  locate(name: string, other?: string): Located | undefined {
    const node = this.cy.getElementById(nodeId(name));
    const found = other === undefined ? node : node.edgesWith(this.cy.getElementById(nodeId(other)));
    if (found.empty()) return undefined;
    const { left, top } = this.cy.container()!.getBoundingClientRect();
    const { x, y } = other === undefined ? node.renderedPosition() : found.edges()[0].renderedMidpoint();
    const [width, height] =
      other === undefined ? [node.renderedWidth(), node.renderedHeight()] : [EDGE_SPOT, EDGE_SPOT];
    const box = new DOMRect(left + x - width / 2, top + y - height / 2, width, height);
    return { box, click: () => void found.first().emit("tap") };
  }

  figure(): Figure {
    const { scene } = this;
    return {
      scene,
      boxes: new Map(
        scene.nodes.map(({ name, width, height }) => [name, { ...this.positionOf(name)!, width, height }]),
      ),
    };
  }

  private places(): Place[] {
    return this.scene.nodes.map(({ name }) => ({ node: name, ...this.positionOf(name)! }));
  }

  private boxesAround(names: readonly string[]): Map<string, Box> {
    const named = new Set(names);
    const touching = this.scene.edges.filter(({ edge }) => named.has(edge.from) || named.has(edge.to));
    const near = new Set([...names, ...touching.flatMap(({ edge }) => [edge.from, edge.to])]);
    return new Map([...this.boxes].filter(([name]) => near.has(name)));
  }

  private nodesNamed(names: readonly string[]): Collection {
    const wanted = new Set(names);
    return wanted.size === 0
      ? this.cy.collection()
      : this.cy.elements().filter((element) => wanted.has(element.data("name")));
  }
}
