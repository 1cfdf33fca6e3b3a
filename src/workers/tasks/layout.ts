import type { Point } from "../../engine/graph/graph.ts";
import { removeOverlaps } from "../overlaps.ts";

export type LayoutName = "layered" | "force";

export interface LayoutRequest {
  layout: LayoutName;
  sizes: { width: number; height: number }[];
  /** Pairs of indices into `sizes`, from cause to effect where that is known. */
  links: [number, number][];
}

/** Past this many links the layered layout's crossing reduction takes minutes. */
const MOST_LAYERED_LINKS = 600;
const GAP = 28;

async function layered({ sizes, links }: LayoutRequest, nodes: number[]): Promise<Point[]> {
  const { Graph, layout } = await import("@dagrejs/dagre");
  const graph = new Graph().setGraph({ nodesep: 1.5 * GAP, ranksep: 56, edgesep: 24 });
  for (const node of nodes) graph.setNode(String(node), { ...sizes[node] });
  for (const [from, to] of links) graph.setEdge(String(from), String(to), {});
  layout(graph);
  return nodes.map((node) => ({ x: graph.node(String(node)).x, y: graph.node(String(node)).y }));
}

async function force({ sizes, links }: LayoutRequest, nodes: number[]): Promise<Point[]> {
  const [{ default: cytoscape }, { default: fcose }] = await Promise.all([
    import("cytoscape"),
    import("cytoscape-fcose"),
  ]);
  cytoscape.use(fcose);
  const cy = cytoscape({
    headless: true,
    styleEnabled: true,
    layout: { name: "preset" },
    style: [{ selector: "node", style: { width: "data(width)", height: "data(height)" } }],
    elements: [
      ...nodes.map((node) => ({ data: { id: String(node), ...sizes[node] } })),
      ...links.map(([from, to]) => ({ data: { source: String(from), target: String(to) } })),
    ],
  });
  const settings = {
    name: "fcose",
    animate: false,
    fit: false,
    idealEdgeLength: 95,
    nodeRepulsion: 9000,
    numIter: nodes.length > 1500 ? 300 : 2500,
  };
  cy.layout(settings).run();
  const boxes = nodes.map((node) => ({ ...sizes[node], ...cy.getElementById(String(node)).position() }));
  cy.destroy();
  removeOverlaps(boxes, GAP);
  return boxes.map(({ x, y }) => ({ x, y }));
}

/** The centre of each node. Nodes without an edge go in rows below the rest. */
export async function layOut(request: LayoutRequest): Promise<Point[]> {
  const { sizes, links } = request;
  const linked = new Set(links.flat());
  const nodes = [...sizes.keys()].filter((node) => linked.has(node));
  const method = request.layout === "layered" && links.length <= MOST_LAYERED_LINKS ? layered : force;
  const points: Point[] = [];
  if (nodes.length > 0) (await method(request, nodes)).forEach((point, index) => (points[nodes[index]] = point));

  const edgeOf = (side: (node: number) => number): number =>
    nodes.reduce((most, node) => Math.max(most, side(node)), nodes.length > 0 ? -Infinity : 0);
  const left = -edgeOf((node) => sizes[node].width / 2 - points[node].x);
  const loose = [...sizes.keys()].filter((node) => !linked.has(node));
  const looseArea = loose.reduce((sum, node) => sum + (sizes[node].width + GAP) * (sizes[node].height + GAP), 0);
  const right = Math.max(
    edgeOf((node) => points[node].x + sizes[node].width / 2),
    left + 1.4 * Math.sqrt(looseArea),
  );
  let [x, y, rowHeight] = [left, edgeOf((node) => points[node].y + sizes[node].height / 2) + 2 * GAP, 0];
  for (const node of loose) {
    const { width, height } = sizes[node];
    if (x > left && x + width > right) [x, y, rowHeight] = [left, y + rowHeight + GAP, 0];
    points[node] = { x: x + width / 2, y: y + height / 2 };
    x += width + GAP;
    rowHeight = Math.max(rowHeight, height);
  }
  return points;
}
