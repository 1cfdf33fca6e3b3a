// Dictionaries as BayesiaLab documents them: one property to a file, one entry to a line, as in Visit\ Asia->Tuberculosis=true
import { WhenceError } from "../../errors.ts";
import { forwards, isArc } from "../../graph/graph.ts";
import { applyEntries, type Outcome } from "../../properties/apply.ts";
import { refuse } from "../../properties/draft.ts";
import { KINDS, type PropertyKind } from "../../properties/kinds.ts";
import { idOf, type Entry, type Problem, type Sheet, type Target, type Value } from "../../properties/sheet.ts";
import { unescapeName } from "./escapes.ts";
import { cuts, Keys, trimmed, type ArcKey } from "./keys.ts";
import { SYNTAX, type Picture } from "./values.ts";

const MOST_ENTRIES = 1_000_000;
const TOO_MANY = "The dictionary stands for over 1,000,000 entries. Use smaller classes, or tiers in the knowledge.";

function only<Reading>(readings: readonly Reading[], text: string): Reading | undefined {
  if (readings.length > 1)
    refuse(`“${text}” can be read in two ways. Put a backslash before each dot or dash that is part of a name.`);
  return readings[0];
}

/** Reads the lines of one kind of dictionary against the names of one sheet. */
export class LineReader {
  readonly keys: Keys;
  private readonly sheet: Sheet;
  private readonly kind: PropertyKind;
  private readonly pictures: readonly Picture[];
  /** The arcs that are drawn. An edge without a direction counts both ways. */
  private readonly drawn: Set<string>;

  constructor(sheet: Sheet, kind: PropertyKind, pictures: readonly Picture[] = []) {
    this.sheet = sheet;
    this.kind = kind;
    this.keys = new Keys(sheet);
    this.pictures = [...pictures, ...sheet.nodes.flatMap(({ image }) => image ?? [])];
    this.drawn = new Set(
      sheet.edges.map(forwards).flatMap((edge) => {
        const ahead = idOf({ node: edge.from, to: edge.to });
        return isArc(edge) ? [ahead] : [ahead, idOf({ node: edge.to, to: edge.from })];
      }),
    );
  }

  /** Throws where the line is bad. A name typed without its escapes is still read, if the line fits no other way. */
  entries(line: string): Entry[] {
    const syntax = SYNTAX[this.kind];
    const text = trimmed(line);
    const splits: [string, string][] = [];
    if (syntax) {
      for (const [key, , value] of cuts(text, /[ \t]*=[ \t]*|[ \t]+/y)) {
        if (key.length > this.keys.longest) break;
        splits.push([key, value]);
      }
    }
    if (text.length <= this.keys.longest) splits.push([text, ""]);
    let fault: WhenceError | undefined;
    for (const [key, written] of splits) {
      try {
        const entriesFor = this.resolve(key);
        if (entriesFor) return entriesFor(syntax ? syntax.parse(written, this.pictures) : true);
      } catch (error) {
        if (!(error instanceof WhenceError)) throw error;
        fault ??= error;
      }
    }
    throw fault ?? this.unknown(splits[0]?.[0] ?? text);
  }

  private unknown(key: string): WhenceError {
    const { scope, example } = KINDS[this.kind];
    const [ends] = scope === "arc" ? cuts(key, /->|<-|--/y) : [];
    const name = unescapeName(ends ? (this.keys.group(ends[0]) ? ends[2] : ends[0]) : key).slice(0, 60);
    const cause =
      scope === "arc" && !ends
        ? `“${name}” is not an arc between two nodes or classes.`
        : `No ${scope === "state" ? "state" : "node or class"} is named “${name}”.`;
    return new WhenceError("invalid-property", `${cause} Check the spelling, and write lines such as ${example}`);
  }

  /** What a key's entries are, given its value. Undefined when the key names nothing. */
  private resolve(key: string): ((value: Value) => Entry[]) | undefined {
    const { kind, keys } = this;
    const { scope, takesClass, label } = KINDS[kind];
    if (scope === "arc") {
      const arc = only(keys.arcs(key, kind === "arcs" || kind === "forbidden"), key);
      return arc && ((value) => this.arcEntries(arc, kind === "forbidden" ? arc.mark !== " " : value));
    }
    const group = scope === "node" ? keys.group(key) : undefined;
    if (group?.isClass && !takesClass) refuse(`${unescapeName(key)} is a class. ${label} are given node by node.`);
    const targets = scope === "node" ? group?.nodes.map((node) => ({ node })) : only(keys.stateTargets(key), key);
    return targets && ((value) => targets.map((target) => ({ ...target, value: this.checked(target, value) })));
  }

  private checked({ node }: Target, value: Value): Value {
    if (this.kind === "name" && value !== node && /^t$|\?/i.test(value as string))
      refuse(`${node} was not renamed: a name cannot be t or T, or hold a question mark.`);
    return value;
  }

  private arcEntries({ from, to, mark }: ArcKey, value: Value): Entry[] {
    const { kind, sheet } = this;
    if (from.nodes.length * to.nodes.length > MOST_ENTRIES) refuse(TOO_MANY);
    const ahead = from.nodes.flatMap((node) =>
      to.nodes.flatMap((end) => (end === node ? [] : { node, to: end, value })),
    );
    if (ahead.length === 0) refuse("Both ends are the same node. An arc joins two.");
    const isEither = mark !== "->" && !(kind === "arcs" && (value || mark === " "));
    const isBoth = isEither && !(kind === "forbidden" && mark === " ");
    const all = isBoth ? [...ahead, ...ahead.map((entry) => ({ node: entry.to, to: entry.node, value }))] : ahead;
    const drawn = (): Entry[] => all.filter((entry) => this.drawn.has(idOf(entry)));
    if (kind === "fixed" && value) {
      const ids = new Set(ahead.map(idOf));
      const arcs = drawn().filter(
        (arc) => ids.has(idOf(arc)) || !this.drawn.has(idOf({ node: arc.to!, to: arc.node })),
      );
      // Fixing an arc that is not there asks the next search for it. Between classes that would be far too many.
      if (arcs.length > 0) return arcs;
      if (!from.isClass && !to.isClass) return ahead;
    } else if (kind !== "arcComment" && kind !== "arcColor") return all;
    else if (sheet.holder === "data") return ahead;
    else if (drawn().length > 0) return drawn();
    return refuse("There is no such arc. Check its direction, or write -- for either.");
  }
}

/** The entries of the good lines, and the bad lines by their numbers, counted from 1. */
export function readDictionary(
  text: string,
  kind: PropertyKind,
  sheet: Sheet,
  pictures: readonly Picture[] = [],
): { entries: Entry[]; problems: Problem[] } {
  const reader = new LineReader(sheet, kind, pictures);
  const [entries, problems]: [Entry[], Problem[]] = [[], []];
  const classes = new Map(sheet.nodes.map((node) => [node.name, node.classes ?? []]));
  text.split("\n").forEach((content, index) => {
    if (content.trim() === "") return;
    const line = index + 1;
    try {
      for (const entry of reader.entries(content)) {
        if (kind === "classes")
          classes.set(entry.node, [...new Set([...classes.get(entry.node)!, entry.value as string])]);
        entries.push({ ...entry, line, ...(kind === "classes" && { value: classes.get(entry.node) }) });
      }
    } catch (error) {
      if (!(error instanceof WhenceError)) throw error;
      problems.push({ line, message: error.message });
    }
    if (entries.length > MOST_ENTRIES) refuse(TOO_MANY);
  });
  return { entries, problems };
}

/** The sheet as the dictionary leaves it, with what changed and the lines that were passed over. */
export function applyDictionary(
  text: string,
  kind: PropertyKind,
  sheet: Sheet,
  pictures?: readonly Picture[],
): Outcome {
  const { entries, problems } = readDictionary(text, kind, sheet, pictures);
  const outcome = applyEntries(sheet, kind, entries);
  return { ...outcome, problems: [...problems, ...outcome.problems].sort((a, b) => a.line! - b.line!) };
}
