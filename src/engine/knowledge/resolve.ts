import { WhenceError } from "../errors.ts";
import { findCycle } from "../graph/ancestry.ts";
import { listOf } from "../wording.ts";
import type { Constraints, Knowledge, KnownArc, KnownVariable, Tier } from "./knowledge.ts";
import { hasLeanings } from "./leanings.ts";
import { goesBack } from "./time-order.ts";

export interface Contradiction {
  /** Names the statements, their lines where known, and the remedy. */
  message: string;
  /** The required arcs that cannot hold. */
  arcs: KnownArc[];
}

export interface KnowledgeReport {
  constraints: Constraints;
  contradictions: Contradiction[];
  /** The names and patterns that match no variable. */
  unknownNames: string[];
}

function matchesPattern(parts: readonly string[], name: string): boolean {
  if (!name.startsWith(parts[0])) return false;
  let position = parts[0].length;
  for (const part of parts.slice(1, -1)) {
    const found = name.indexOf(part, position);
    if (found === -1) return false;
    position = found + part.length;
  }
  return name.slice(position).endsWith(parts.at(-1)!);
}

/** Tetrad writes a space inside a name as a full stop, and macOS stores an accent apart from its letter. */
function looseForm(name: string): string {
  return name.normalize().replace(/\s/g, ".");
}

/** Finds the variables that a name in the knowledge stands for. */
export class NameMatcher {
  readonly unknown: Set<string> = new Set();
  private readonly names: readonly string[];
  private readonly exact: Map<string, number>;
  private readonly loose: Map<string, number>;

  constructor(names: readonly string[]) {
    this.names = names;
    this.exact = new Map(names.map((name, index) => [name, index]));
    this.loose = new Map(names.map((name, index) => [looseForm(name), index]));
  }

  single(name: string): number | undefined {
    return this.exact.get(name) ?? this.loose.get(looseForm(name));
  }

  all(name: string): number[] {
    const single = this.single(name);
    if (single !== undefined) return [single];
    const parts = name.normalize().split("*");
    const found =
      parts.length > 1 ? [...this.names.keys()].filter((at) => matchesPattern(parts, this.names[at].normalize())) : [];
    if (found.length === 0) this.unknown.add(name);
    return found;
  }
}

/** A variable's own name outranks a pattern; otherwise the later tier wins. */
function assignTiers(tiers: readonly Tier[], matcher: NameMatcher, size: number): number[] {
  const assigned = Array.from({ length: size }, () => -1);
  for (const isOwnName of [false, true]) {
    tiers.forEach(({ variables }, tier) => {
      for (const name of variables) {
        if ((matcher.single(name) !== undefined) !== isOwnName) continue;
        for (const variable of matcher.all(name)) assigned[variable] = tier;
      }
    });
  }
  return assigned;
}

function perVariable(
  { variables = [] }: Knowledge,
  field: Exclude<keyof KnownVariable, "name">,
  matcher: NameMatcher,
  size: number,
): (number | undefined)[] {
  const values = Array.from<number | undefined>({ length: size });
  for (const variable of variables)
    for (const at of matcher.all(variable.name)) values[at] = variable[field] ?? values[at];
  return values;
}

function atLines(statements: readonly { line?: number }[]): string {
  const lines = [...new Set(statements.flatMap(({ line }) => line ?? []))].sort((a, b) => a - b);
  if (lines.length === 0) return "";
  return ` (${lines.length === 1 ? "line" : "lines"} ${listOf(lines.map(String), 20)})`;
}

/**
 * Reduces knowledge to the given variables, and lists what is wrong with it rather than throwing. With `isLagged` an
 * arc leads from one time to the next, so it does not rule out its reverse, and cycles are no contradiction.
 */
export function examineKnowledge(
  knowledge: Knowledge,
  names: readonly string[],
  isLagged: boolean = false,
): KnowledgeReport {
  const { tiers: tierList, forbidden, required } = knowledge;
  const matcher = new NameMatcher(names);
  const tiers = assignTiers(tierList, matcher, names.length);
  const key = (from: number, to: number): number => from * names.length + to;

  const times = perVariable(knowledge, "temporalIndex", matcher, names.length);
  const hasTimes = times.some((time) => time !== undefined);
  const priors = new Map<number, number>();
  for (const { from, to, prior } of knowledge.priors ?? []) {
    const targets = matcher.all(to);
    for (const source of matcher.all(from)) for (const target of targets) priors.set(key(source, target), prior);
  }

  // A pattern's targets are shared between its sources, so that "* *" costs no more than the variables.
  const bannedPairs = new Map<number, KnownArc>();
  const bannedGroups: { targets: Set<number>; statement: KnownArc }[][] = names.map(() => []);
  for (const statement of forbidden) {
    const sources = matcher.all(statement.from);
    const targets = matcher.all(statement.to);
    const group = { targets: new Set(targets), statement };
    for (const from of sources) {
      if (targets.length === 1) bannedPairs.set(key(from, targets[0]), statement);
      else if (targets.length > 1) bannedGroups[from].push(group);
    }
  }
  const banOf = (from: number, to: number): KnownArc | undefined =>
    bannedPairs.get(key(from, to)) ?? bannedGroups[from].find(({ targets }) => targets.has(to))?.statement;

  const fences = (knowledge.constraintGraphs ?? []).map(({ name, nodes, arcs }) => {
    const indexOf = (node: string): number => matcher.single(node) ?? NaN;
    const allowed = new Set(arcs.map(({ from, to }) => key(indexOf(from), indexOf(to))));
    const inside = new Set(nodes.map(indexOf).filter((index) => index >= 0));
    if (inside.size === 0) nodes.forEach((node) => matcher.unknown.add(node));
    return { name, inside, allowed };
  });
  const fenceOf = (from: number, to: number): { name: string } | undefined =>
    fences.find(({ inside, allowed }) => inside.has(from) && inside.has(to) && !allowed.has(key(from, to)));

  function tierBan(from: number, to: number): "earlier" | "within" | "skips" | undefined {
    const source = tiers[from];
    const target = tiers[to];
    if (source === -1 || target === -1) return undefined;
    if (target < source) return "earlier";
    if (target === source) return tierList[source].forbidWithin ? "within" : undefined;
    return target > source + 1 && tierList[source].nextTierOnly ? "skips" : undefined;
  }

  function whyForbidden(from: number, to: number): string | undefined {
    const ban = banOf(from, to);
    if (ban) return `it is also forbidden${atLines([ban])}`;
    const fence = fenceOf(from, to);
    if (fence) return `the constraint graph ${fence.name} does not have it`;
    if (goesBack(times[from], times[to])) return `${names[to]} has a smaller temporal index than ${names[from]}`;
    const reason = tierBan(from, to);
    if (!reason) return undefined;
    const sentence = {
      earlier: `${names[to]} is in an earlier tier than ${names[from]}`,
      within: "their tier allows no edges within it",
      skips: `the tier of ${names[from]} may cause only the next tier`,
    }[reason];
    return sentence + atLines([tierList[tiers[from]], tierList[tiers[to]]]);
  }

  const contradictions: Contradiction[] = [];
  const demands = new Map<number, KnownArc>();
  const requiredArcs: [number, number][] = [];
  const parents: number[][] = names.map(() => []);
  for (const statement of required) {
    const sources = matcher.all(statement.from);
    const targets = matcher.all(statement.to);
    const isPattern = matcher.single(statement.from) === undefined || matcher.single(statement.to) === undefined;
    for (const from of sources) {
      for (const to of targets) {
        if (demands.has(key(from, to)) || (from === to && isPattern)) continue;
        demands.set(key(from, to), statement);
        requiredArcs.push([from, to]);
        parents[to].push(from);
        const reason = whyForbidden(from, to);
        if (!reason) continue;
        contradictions.push({
          message: `${names[from]} → ${names[to]} is required${atLines([statement])}, but ${reason}. Remove one of the two rules.`,
          arcs: [{ from: names[from], to: names[to] }],
        });
      }
    }
  }

  const cycle = isLagged ? undefined : findCycle(parents);
  if (cycle) {
    const steps = cycle.map((from, index) => [from, cycle[(index + 1) % cycle.length]]);
    const path = [...cycle, cycle[0]].map((node) => names[node]).join(" → ");
    const lines = atLines(steps.map(([from, to]) => demands.get(key(from, to))!));
    contradictions.push({
      message: `The required edges ${path} form a cycle${lines}. Remove one of them.`,
      arcs: steps.map(([from, to]) => ({ from: names[from], to: names[to] })),
    });
  }

  const hasBans = fences.length > 0 || bannedPairs.size > 0 || bannedGroups.some((groups) => groups.length > 0);
  const constraints: Constraints = {
    isEmpty: !hasBans && !hasTimes && demands.size === 0 && tiers.every((tier) => tier === -1),
    requiredArcs,
    tiers,
    ...(hasTimes && { temporalIndices: times }),
    ...(hasLeanings(knowledge) && {
      leanings: {
        coefficients: perVariable(knowledge, "coefficient", matcher, names.length),
        virtualStates: perVariable(knowledge, "virtualStates", matcher, names.length),
        priorOf: (from, to) => priors.get(key(from, to)) ?? 0,
      },
    }),
    isForbidden: (from, to) =>
      (hasTimes && goesBack(times[from], times[to])) ||
      tierBan(from, to) !== undefined ||
      (!isLagged && demands.has(key(to, from))) ||
      (hasBans && (banOf(from, to) ?? fenceOf(from, to)) !== undefined),
    isRequired: (from, to) => demands.has(key(from, to)),
  };
  return { constraints, contradictions, unknownNames: [...matcher.unknown] };
}

/** Every name and pattern that the knowledge mentions, once, in order. */
export function namesIn(knowledge: Knowledge): string[] {
  const { tiers, forbidden, required, constraintGraphs = [], variables = [], priors = [] } = knowledge;
  const inArcs = [...forbidden, ...required, ...priors].flatMap(({ from, to }) => [from, to]);
  return [
    ...new Set([
      ...tiers.flatMap((tier) => tier.variables),
      ...inArcs,
      ...variables.map(({ name }) => name),
      ...constraintGraphs.flatMap(({ nodes }) => nodes),
    ]),
  ];
}

export function refuseContradictions(contradictions: readonly Contradiction[], subject: string): void {
  if (contradictions.length === 0) return;
  const shown = contradictions.slice(0, 5).map(({ message }) => message);
  if (contradictions.length > shown.length) shown.push(`There are ${contradictions.length - shown.length} more.`);
  throw new WhenceError("contradictory-knowledge", `${subject} contradicts itself. ${shown.join(" ")}`);
}

/** The constraints of a search over `names`. Contradictions are refused; names that match nothing are warned of. */
export function resolveKnowledge(
  knowledge: Knowledge | undefined,
  names: readonly string[],
  isLagged: boolean = false,
): { constraints: Constraints; warnings: string[] } {
  const report = examineKnowledge(knowledge ?? { tiers: [], forbidden: [], required: [] }, names, isLagged);
  refuseContradictions(report.contradictions, "The knowledge");
  const unknown = listOf(report.unknownNames, 30);
  const warnings = unknown
    ? [`No modelled variable matches ${unknown} in the knowledge, so those rules were ignored. Check the spelling.`]
    : [];
  return { constraints: report.constraints, warnings };
}
