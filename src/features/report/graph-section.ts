import { tableHtml } from "../../engine/data/report/html.ts";
import { paragraphHtml } from "../../engine/formats/html-page.ts";
import { edgeKey, forwards, isArc, kindOf, symbolOf, type Edge, type Graph } from "../../engine/graph/graph.ts";
import type { PairSupport } from "../../engine/graph/support.ts";
import type { Place } from "../../project/records/base.ts";
import { formatNumber, formatPercent } from "../../ui/format.ts";
import { statusOf } from "../canvas/describe.ts";
import { lightPen } from "../canvas/figure-export.ts";
import { figureSvg } from "../canvas/figure-svg.ts";
import { figureOf } from "../canvas/layout.ts";
import { buildScene, type Decoration } from "../canvas/scene.ts";
import { explainEdge } from "../graphs/explain.ts";
import { FORECAST_LOOK } from "../longitudinal/decoration.ts";
import { arbitraryLook } from "../runs/results.ts";

/** A larger graph cannot be read on a page. Its table is still complete. */
const MOST_DRAWN_NODES = 150;

interface ShownGraph {
  name: string;
  graph: Graph;
  places?: Place[];
  looks?: Decoration;
  /** Tells quantum nodes and carry arcs from the others. */
  kinds?: Decoration;
  /** The keys of the arrows whose direction was picked. */
  arbitrary?: ReadonlySet<string>;
  supportOf?: (edge: Edge) => PairSupport | undefined;
  strengthMeaning?: string;
  /** Its arrows come from Granger tests, which show no more than that one variable helps to forecast another. */
  isGranger?: boolean;
}

function edgeTable({ graph, arbitrary, supportOf, strengthMeaning, isGranger }: ShownGraph): string {
  const kind = kindOf(graph);
  const hasStrength = graph.edges.some(({ strength }) => strength !== undefined);
  const rows = graph.edges.map(forwards).map((edge) => {
    const support = supportOf?.(edge);
    return [
      `${edge.from} ${symbolOf(edge)} ${edge.to}`,
      isGranger && isArc(edge)
        ? `The past of ${edge.from} helps to forecast ${edge.to}`
        : explainEdge(edge, kind, arbitrary?.has(edgeKey(edge))).headline,
      ...(hasStrength ? [formatNumber(edge.strength ?? NaN, 3)] : []),
      ...(supportOf ? [formatPercent(support?.direction ?? NaN)] : []),
    ];
  });
  const columns = [
    "Edge",
    "Meaning",
    ...(hasStrength ? ["Strength"] : []),
    ...(supportOf ? ["In this direction"] : []),
  ];
  return tableHtml({ title: "Edges", note: strengthMeaning && `Strength: ${strengthMeaning}`, columns, rows }, 4);
}

export async function graphHtml(shown: ShownGraph): Promise<string> {
  const { name, graph, places, arbitrary = new Set() } = shown;
  const meaning = shown.isGranger && graph.edges.length > 0 && graph.edges.every(isArc) ? FORECAST_LOOK : {};
  const scene =
    graph.nodes.length <= MOST_DRAWN_NODES &&
    buildScene(graph, [meaning, arbitraryLook(arbitrary) ?? {}, shown.kinds ?? {}, shown.looks ?? {}]);
  const picture = scene && graph.nodes.length > 0 ? figureSvg(await figureOf(scene, places), name, lightPen()).svg : "";
  const undrawn = scene ? "" : `. A graph of over ${MOST_DRAWN_NODES} variables is not drawn`;
  return picture + paragraphHtml(`${statusOf(graph)}${undrawn}.`) + edgeTable(shown);
}
