import { WhenceError } from "../errors.ts";
import { pairKey, type Edge, type Point } from "../graph/graph.ts";
import type { ArcPrior, KnownArc, KnownVariable } from "../knowledge/knowledge.ts";
import type { ArcNote, Network, NetworkNode } from "../network/network.ts";
import { followEdit } from "../network/quantum/follow-edit.ts";
import { defined, keyOf, type Sheet, type SheetNode, type Target } from "./sheet.ts";

export function refuse(message: string): never {
  throw new WhenceError("invalid-property", message);
}

const arcKey = ({ from, to }: KnownArc): string => JSON.stringify([from, to]);

function byKey<Value>(values: readonly Value[] | undefined, key: (value: Value) => string): Map<string, Value> {
  return new Map(values?.map((value) => [key(value), value]));
}

/** A sheet that is being read or changed, with every property one look-up away. The sheet itself is left as it is. */
export class Draft {
  readonly sheet: Sheet;
  nodes: Map<string, SheetNode>;
  edges: Edge[];
  private groups: Network["groups"];
  readonly notes: Map<string, ArcNote>;
  readonly places: Map<string, Point>;
  readonly forbidden: Map<string, KnownArc>;
  readonly required: Map<string, KnownArc>;
  readonly priors: Map<string, ArcPrior>;
  readonly variables: Map<string, KnownVariable>;

  constructor(sheet: Sheet) {
    const { knowledge } = sheet;
    this.sheet = sheet;
    this.nodes = byKey(sheet.nodes, ({ name }) => name);
    this.edges = sheet.edges;
    this.groups = sheet.network?.groups;
    this.notes = byKey(sheet.notes, ({ from, to }) => pairKey(from, to));
    this.places = new Map(sheet.places.map(({ node, x, y }) => [node, { x, y }]));
    this.forbidden = byKey(knowledge.forbidden, arcKey);
    this.required = byKey(knowledge.required, arcKey);
    this.priors = byKey(knowledge.priors, arcKey);
    this.variables = byKey(knowledge.variables, ({ name }) => name);
  }

  node(name: string): SheetNode {
    return this.nodes.get(name) ?? refuse(`There is no longer a node ${name}.`);
  }

  changeNode(name: string, change: Partial<SheetNode>): void {
    this.nodes.set(name, defined({ ...this.node(name), ...change }));
  }

  /** The arc as the knowledge names it, and its key in the maps of rules. */
  ruleOf({ node, to }: Target): [key: string, arc: KnownArc] {
    const arc = { from: keyOf(this.node(node)), to: keyOf(this.node(to!)) };
    return [arcKey(arc), arc];
  }

  network(): Network {
    const { arcNotes: _arcNotes, ...network } = this.sheet.network!;
    const nodes = [...this.nodes.values()] as NetworkNode[];
    return {
      ...network,
      nodes,
      ...(this.groups && { groups: this.groups }),
      ...(this.notes.size > 0 && { arcNotes: [...this.notes.values()] }),
    };
  }

  editNetwork(edit: (network: Network) => Network): void {
    const before = this.network();
    const { nodes, groups } = followEdit(before, edit(before));
    this.nodes = byKey(nodes, ({ name }) => name);
    this.groups = groups;
  }

  finish(): Sheet {
    const { sheet } = this;
    const filled = <Value>(map: Map<string, Value>): Value[] | undefined =>
      map.size > 0 ? [...map.values()] : undefined;
    return {
      ...sheet,
      ...(sheet.network && { network: this.network() }),
      nodes: [...this.nodes.values()],
      edges: this.edges,
      notes: [...this.notes.values()],
      places: [...this.places].map(([node, point]) => ({ node, ...point })),
      knowledge: defined({
        ...sheet.knowledge,
        forbidden: [...this.forbidden.values()],
        required: [...this.required.values()],
        priors: filled(this.priors),
        variables: filled(this.variables),
      }),
    };
  }
}
