// The left side of a dictionary's line. Dots and dashes are both syntax and parts of names, so the known names decide.
import { classesOf, type Sheet, type Target } from "../../properties/sheet.ts";
import { unescapeName } from "./escapes.ts";

/** Each way to cut `text` at an unescaped match of the sticky pattern `at`. */
export function* cuts(text: string, at: RegExp): Generator<[left: string, mark: string, right: string]> {
  for (let index = 0; index < text.length; index += text[index] === "\\" ? 2 : 1) {
    at.lastIndex = index;
    const mark = at.exec(text)?.[0];
    if (mark !== undefined && index > 0) yield [text.slice(0, index), mark, text.slice(index + mark.length)];
  }
}

/** Without the blanks at its ends, but for an escaped one. */
export function trimmed(text: string): string {
  const start = text.trimStart();
  const bare = start.trimEnd();
  let backslashes = 0;
  while (bare[bare.length - 1 - backslashes] === "\\") backslashes++;
  return start.slice(0, bare.length + (backslashes % 2));
}

export interface Group {
  nodes: string[];
  isClass: boolean;
}

export interface ArcKey {
  from: Group;
  to: Group;
  /** "--" has no direction, and " " is two names with only a separator between them. */
  mark: "->" | "--" | " ";
}

/** Finds by the literal name, then without `suffix`, then with accents composed the other way. */
function lookUp<Found>(known: ReadonlyMap<string, Found>, name: string, suffix: string = ""): Found | undefined {
  const bare = suffix && name.endsWith(suffix) ? name.slice(0, -suffix.length) : name;
  return known.get(bare) ?? known.get(bare.normalize("NFC")) ?? known.get(bare.normalize("NFD"));
}

export class Keys {
  readonly nodes: Map<string, Group>;
  readonly classes: Map<string, Group>;
  /** By the name of a state, the nodes that have it. */
  readonly states: Map<string, Target[]> = new Map();
  /** No key that names something is longer. */
  readonly longest: number;

  constructor({ nodes }: Pick<Sheet, "nodes">) {
    this.nodes = new Map(nodes.map(({ name }) => [name, { nodes: [name], isClass: false }]));
    this.classes = new Map([...classesOf(nodes)].map(([name, members]) => [name, { nodes: members, isClass: true }]));
    for (const { name, states = [] } of nodes) {
      for (const state of states)
        (this.states.get(state) ?? this.states.set(state, []).get(state)!).push({ node: name, state });
    }
    const names = [...this.nodes.keys(), ...this.classes.keys(), ...this.states.keys()];
    this.longest = 6 * names.reduce((most, name) => Math.max(most, name.length), 0) + 40;
  }

  group(text: string): Group | undefined {
    const name = unescapeName(trimmed(text));
    const { nodes, classes } = this;
    return lookUp(nodes, name) ?? lookUp(classes, name) ?? lookUp(nodes, name, "_n") ?? lookUp(classes, name, "_c");
  }

  /** Every reading of the text as an arc. */
  arcs(text: string, allowsPair: boolean): ArcKey[] {
    const readings = (at: RegExp): ArcKey[] =>
      [...cuts(text, at)].flatMap(([left, mark, right]): ArcKey[] => {
        const [from, to] = [this.group(left), this.group(right)];
        if (!from || !to) return [];
        if (mark === "<-") return [{ from: to, to: from, mark: "->" }];
        return [{ from, to, mark: mark === "->" || mark === "--" ? mark : " " }];
      });
    const marked = readings(/->|<-|--/y);
    return marked.length > 0 || !allowsPair ? marked : readings(/(?<![^\\][ \t])[= \t]/y).slice(0, 1);
  }

  /** Every reading of the text as a state. The bare form is read only where there is no other. */
  stateTargets(text: string): Target[][] {
    const named = (written: string, among?: Group): Target[] => {
      const name = unescapeName(trimmed(written));
      const members = among && new Set(among.nodes);
      const lists = [lookUp(this.states, name), lookUp(this.states, name, "_s")];
      const found = lists.map((list = []) => list.filter(({ node }) => members?.has(node) ?? true));
      return found[0].length > 0 ? found[0] : found[1];
    };
    const dotted = [...cuts(text, /\./y)].flatMap(([left, , right]) => {
      const group = this.group(left);
      return group ? [named(right, group)] : [];
    });
    const readings = dotted.filter((targets) => targets.length > 0);
    return readings.length > 0 ? readings : [named(text)].filter((targets) => targets.length > 0);
  }
}
