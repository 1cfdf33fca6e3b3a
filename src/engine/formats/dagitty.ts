import { errorAtLine } from "../errors.ts";
import {
  forwards,
  isArc,
  kindOf,
  type Edge,
  type Graph,
  type GraphKind,
  type Mark,
  type Point,
} from "../graph/graph.ts";
import { checkLimit } from "../limits.ts";
import type { InputFile } from "../run.ts";
import { distinctEdges, selectionWarnings, type GraphFile, type WrittenGraph } from "./graph-file.ts";
import { decodeText, lineAt } from "./text.ts";

const SEPARATORS = /[\s;,]*/y;
const GRAPH_TYPE = /(?:strict\s+)?(dag|pdag|mag|pag|digraph|graph)\b/iy;
const EDGE = /<->|@->|<-@|@-@|@--|--@|->|<-|--/y;
const BARE_NAME = /[\p{L}\p{M}\p{N}_.]+/uy;
const QUOTED = /"[^"\\]*(?:\\[^][^"\\]*)*"/y;
const NUMBER = /[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?(?![\w.])/iy;
const MARKS: Record<string, Mark> = { "-": "tail", "<": "arrow", ">": "arrow", "@": "circle" };
/** DAGitty's coordinates have no unit: a layout is scaled to about this many pixels between neighbours. */
const NODE_SPACING = 160;

const FLAGS = {
  exposures: ["exposure", "source", "e"],
  outcomes: ["outcome", "target", "o"],
  latents: ["latent", "unobserved", "l", "u"],
  adjusted: ["adjusted", "a"],
  selected: ["selected", "s"],
};

class DagittyParser {
  /** Each node's attributes, in order of first mention. */
  readonly nodes: Map<string, Map<string, string>> = new Map();
  readonly edges: Edge[] = [];
  readonly type: string;
  private readonly fileName: string;
  private readonly text: string;
  private at: number = 0;

  constructor(file: InputFile) {
    this.fileName = file.name;
    this.text = decodeText(file);
    this.type = (this.take(GRAPH_TYPE) ?? this.expected("dag, pdag, mag or pag")).toLowerCase();
    this.name();
    if (!this.accept("{")) this.expected('"{"');
    this.group(1);
    this.take(SEPARATORS);
    if (this.at < this.text.length) this.expected("the end of the file");
  }

  private take(pattern: RegExp): string | undefined {
    SEPARATORS.lastIndex = this.at;
    this.at += SEPARATORS.exec(this.text)![0].length;
    pattern.lastIndex = this.at;
    const token = pattern.exec(this.text)?.[0];
    this.at += token?.length ?? 0;
    return token;
  }

  private accept(symbol: string): boolean {
    this.take(SEPARATORS);
    if (this.text[this.at] !== symbol) return false;
    this.at++;
    return true;
  }

  private fail(causeAndRemedy: string): never {
    const line = lineAt(this.text, Math.min(this.at, this.text.trimEnd().length));
    throw errorAtLine("invalid-graph", this.fileName, line, causeAndRemedy);
  }

  private expected(what: string): never {
    const [found] = this.text.slice(this.at, this.at + 20).split("\n");
    if (!found) this.fail(`the file ends where ${what} should follow. Close every bracket and brace.`);
    this.fail(`expected ${what} but found ${found}. A name with spaces or signs goes in double quotes.`);
  }

  private name(): string | undefined {
    return (
      this.take(BARE_NAME) ??
      this.take(QUOTED)
        ?.slice(1, -1)
        .replace(/\\(["\\])/g, "$1")
    );
  }

  private value(): string {
    return this.take(NUMBER) ?? this.name() ?? this.expected("a value");
  }

  /** The statements up to the closing brace. Returns the nodes they mention. */
  private group(depth: number): string[] {
    checkLimit("nesting", depth, this.fileName);
    const members = new Set<string>();
    while (!this.accept("}")) {
      let left = this.operand(depth);
      left.forEach((name) => members.add(name));
      this.attributes(left);
      for (let symbol = this.take(EDGE); symbol; symbol = this.take(EDGE)) {
        const right = this.operand(depth);
        for (const from of left) {
          for (const to of right) {
            if (from === to) this.fail(`an edge joins ${from} to itself. Remove it.`);
            this.edges.push({ from, to, fromMark: MARKS[symbol[0]], toMark: MARKS[symbol.at(-1)!] });
          }
        }
        right.forEach((name) => members.add(name));
        left = right;
        this.attributes([]);
      }
    }
    return [...members];
  }

  /** A node or a group. A setting of the graph, such as bb="0,0,1,1", stands for no node. */
  private operand(depth: number): string[] {
    if (this.accept("{")) return this.group(depth + 1);
    const name = this.name() ?? this.expected('a name or "}"');
    if (this.accept("=")) {
      this.value();
      return [];
    }
    if (!this.nodes.has(name)) this.nodes.set(name, new Map());
    return [name];
  }

  private attributes(owners: readonly string[]): void {
    if (!this.accept("[")) return;
    while (!this.accept("]")) {
      const key = this.name() ?? this.expected('an attribute or "]"');
      const value = this.accept("=") ? this.value() : "";
      for (const owner of owners) this.nodes.get(owner)!.set(key.toLowerCase(), value);
    }
  }
}

function layoutOf(nodes: Map<string, Map<string, string>>): Map<string, Point> {
  const placed = [...nodes].flatMap(([name, attributes]) => {
    const [x, y] = attributes.get("pos")?.split(",").map(Number) ?? [];
    return Number.isFinite(x) && Number.isFinite(y) ? [{ name, x, y }] : [];
  });
  const spanOf = (values: number[]): number => Math.max(...values) - Math.min(...values);
  const span = Math.max(spanOf(placed.map(({ x }) => x)), spanOf(placed.map(({ y }) => y)));
  const scale = span > 0 && span < NODE_SPACING ? (NODE_SPACING * Math.sqrt(placed.length)) / span : 1;
  return new Map(placed.map(({ name, x, y }) => [name, { x: x * scale, y: y * scale }]));
}

/** Reads DAGitty's model code. A pair may be joined by both an arrow and a bidirected edge. */
export function readDagitty(file: InputFile): GraphFile {
  const { type, nodes, edges } = new DagittyParser(file);
  const flagged = (role: keyof typeof FLAGS): string[] =>
    [...nodes].filter(([, attributes]) => FLAGS[role].some((flag) => attributes.has(flag))).map(([name]) => name);
  const latents = flagged("latents");
  const positions = layoutOf(nodes);
  // In an ancestral graph an arrow tells ancestry and may hide a confounder, just as in a PAG.
  const kind: GraphKind | undefined = type === "pag" || type === "mag" ? "pag" : undefined;
  return {
    graph: {
      nodes: [...nodes.keys()],
      edges: distinctEdges(edges),
      ...(kind && { kind }),
      ...(latents.length > 0 && { latents }),
    },
    ...(positions.size > 0 && { positions }),
    roles: { exposures: flagged("exposures"), outcomes: flagged("outcomes"), adjusted: flagged("adjusted") },
    warnings: selectionWarnings(flagged("selected")),
  };
}

function written(name: string): string {
  return /^[A-Za-z_][\w.]*$/.test(name) ? name : `"${name.replace(/["\\]/g, "\\$&")}"`;
}

function edgeText({ from, to, fromMark, toMark }: Edge): string {
  const symbol = `${{ tail: "-", arrow: "<", circle: "@" }[fromMark]}-${{ tail: "-", arrow: ">", circle: "@" }[toMark]}`;
  return `${written(from)} ${symbol === "-->" ? "->" : symbol === "---" ? "--" : symbol} ${written(to)}`;
}

export function writeDagitty(
  graph: Graph,
  { positions, roles }: Pick<GraphFile, "positions" | "roles"> = {},
): WrittenGraph {
  const edges = graph.edges.map(forwards);
  const isDag = edges.every((edge) => isArc(edge) || edge.fromMark === "arrow");
  const isPag = kindOf(graph) === "pag" || edges.some((edge) => edge.fromMark === "circle" || edge.toMark === "circle");
  const flags = Object.entries({ ...roles, latents: graph.latents }) as [keyof typeof FLAGS, string[] | undefined][];
  const nodeLines = graph.nodes.map((name) => {
    const point = positions?.get(name);
    const attributes = flags.filter(([, names]) => names?.includes(name)).map(([role]) => FLAGS[role][0]);
    if (point) attributes.push(`pos="${point.x.toFixed(3)},${point.y.toFixed(3)}"`);
    return attributes.length > 0 ? `${written(name)} [${attributes.join(",")}]` : written(name);
  });
  const lines = [`${isPag ? "pag" : isDag ? "dag" : "pdag"} {`, ...nodeLines, ...edges.map(edgeText), "}"];
  return { text: `${lines.join("\n")}\n`, warnings: [] };
}
