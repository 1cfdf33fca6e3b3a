import { errorAtLine, WhenceError } from "../errors.ts";
import type { ConstraintGraph, Knowledge, KnownArc, Tier } from "../knowledge/knowledge.ts";
import { examineKnowledge, namesIn, refuseContradictions } from "../knowledge/resolve.ts";
import type { InputFile } from "../run.ts";
import { countOf } from "../wording.ts";
import { decodeText, withDecodingWarnings } from "./text.ts";

const SECTION = /^(addtemporal|forbiddirect|required?direct|forbiddengroup|requiredgroup)$/i;
const SECTION_NAMES = "addtemporal, forbiddirect, requiredirect, forbiddengroup or requiredgroup";

interface Line {
  number: number;
  tokens: string[];
}

type Fail = (line: number, causeAndRemedy: string) => never;

function tokensOf(text: string, line: number, fail: Fail): string[] {
  return Array.from(text.matchAll(/"((?:[^"]|"")*)"(?=\s|$)|\S+/g), ([token, quoted]) => {
    if (quoted !== undefined) return quoted.replaceAll('""', '"');
    return token.startsWith('"')
      ? fail(line, `the quotation mark before ${token.slice(1)} is never closed. Close it.`)
      : token;
  });
}

function tiersOf(lines: readonly Line[], fail: Fail): Tier[] {
  const byNumber = new Map<number, Tier>();
  const homes = new Map<string, Tier>();
  for (const { number: line, tokens } of lines) {
    const [, digits, suffix] =
      /^(\d+)(\*?-?|-\*)$/.exec(tokens[0]) ??
      fail(line, `"${tokens[0]}" is not a tier number. Start the line with one, such as 1, 2* or 3-.`);
    const tier = byNumber.get(Number(digits)) ?? { variables: [], line };
    byNumber.set(Number(digits), tier);
    if (suffix.includes("*")) tier.forbidWithin = true;
    if (suffix.includes("-")) tier.nextTierOnly = true;
    for (const name of tokens.slice(1)) homes.set(name, tier);
  }
  for (const [name, tier] of homes) tier.variables.push(name);
  return [...byNumber].sort(([a], [b]) => a - b).map(([, tier]) => tier);
}

function directArcs(lines: readonly Line[], fail: Fail): KnownArc[] {
  return lines.map(({ number: line, tokens }) => {
    if (tokens.length === 2) return { from: tokens[0], to: tokens[1], line };
    const remedy =
      tokens.length > 2 ? "Put a name with spaces in double quotes." : `A section is headed ${SECTION_NAMES}.`;
    return fail(
      line,
      `an edge needs two names, cause then effect, but "${tokens.join(" ")}" has ${countOf(tokens.length, "name")}. ${remedy}`,
    );
  });
}

function groupArcs(lines: readonly Line[], fail: Fail): KnownArc[] {
  if (lines.length % 2 === 1)
    fail(lines.at(-1)!.number, "this group of causes has no line of effects after it. Add one.");
  return lines.flatMap(({ number: line, tokens }, index) =>
    index % 2 === 1
      ? []
      : tokens.flatMap((from) => lines[index + 1].tokens.filter((to) => to !== from).map((to) => ({ from, to, line }))),
  );
}

/** Reads the statements of a Tetrad knowledge file without judging whether they agree. */
export function parseKnowledge(file: InputFile): Knowledge {
  const fail: Fail = (line, causeAndRemedy) => {
    throw errorAtLine("invalid-knowledge", file.name, line, causeAndRemedy);
  };
  const texts = decodeText(file)
    .split("\n")
    .map((text) => text.trim());
  const header = texts.findIndex((text) => text.toLowerCase() === "/knowledge");
  // A covariance file may carry knowledge after its matrix.
  const follows = header !== -1 && !texts.slice(0, header).some((text) => SECTION.test(text));
  const sections: { name: string; lines: Line[] }[] = [];
  texts.forEach((text, index) => {
    if ((follows && index < header) || text === "" || text.startsWith("//") || text.toLowerCase() === "/knowledge")
      return;
    const number = index + 1;
    if (SECTION.test(text)) sections.push({ name: text.toLowerCase(), lines: [] });
    else if (sections.length > 0) sections.at(-1)!.lines.push({ number, tokens: tokensOf(text, number, fail) });
    else fail(number, `"${text.slice(0, 40)}" is outside any section. Put ${SECTION_NAMES} on a line before it.`);
  });
  if (header === -1 && sections.length === 0) {
    throw new WhenceError(
      "invalid-knowledge",
      `${file.name}, line 1: the file holds no knowledge. It should start with /knowledge.`,
    );
  }
  const arcs = (prefix: string): KnownArc[] =>
    sections
      .filter(({ name }) => name.startsWith(prefix))
      .flatMap(({ name, lines }) => (name.endsWith("group") ? groupArcs(lines, fail) : directArcs(lines, fail)));
  const tierLines = sections.flatMap(({ name, lines }) => (name === "addtemporal" ? lines : []));
  return { tiers: tiersOf(tierLines, fail), forbidden: arcs("forbid"), required: arcs("require") };
}

/** Reads a Tetrad knowledge file. A malformed or self-contradictory one is refused with its line numbers. */
export async function readKnowledge(file: InputFile): Promise<Knowledge & { warnings?: string[] }> {
  const knowledge: Knowledge & { warnings?: string[] } = parseKnowledge(file);
  const plainNames = namesIn(knowledge).filter((name) => !name.includes("*"));
  refuseContradictions(examineKnowledge(knowledge, plainNames).contradictions, file.name);
  return withDecodingWarnings(knowledge, file);
}

function written(name: string): string {
  const isPlain = /^[^\s"/][^\s"]*$/.test(name);
  return isPlain ? name : `"${name.replace(/[\r\n]/g, " ").replaceAll('"', '""')}"`;
}

/** Per node of a constraint graph, a line with its name and a line with the effects that it may not have. */
function groupLines({ nodes, arcs }: ConstraintGraph): string[] {
  const allowed = new Map(nodes.map((name) => [name, new Set([name])]));
  for (const { from, to } of arcs) allowed.get(from)?.add(to);
  return nodes.flatMap((from) => {
    const banned = nodes.filter((to) => !allowed.get(from)!.has(to));
    return banned.length > 0 ? [written(from), banned.map(written).join(" ")] : [];
  });
}

/** The text of a Tetrad knowledge file. A constraint graph becomes the edges that it forbids. */
export function writeKnowledge({ tiers, forbidden, required, constraintGraphs = [] }: Knowledge): string {
  const tierLines = tiers.map(({ variables, forbidWithin, nextTierOnly }, index) =>
    [`${index + 1}${forbidWithin ? "*" : ""}${nextTierOnly ? "-" : ""}`, ...variables.map(written)].join(" "),
  );
  const arcLines = (arcs: KnownArc[]): string[] => arcs.map(({ from, to }) => `${written(from)} ${written(to)}`);
  return [
    ["/knowledge", "addtemporal", ...tierLines],
    ["forbiddirect", ...arcLines(forbidden)],
    ["requiredirect", ...arcLines(required)],
    ...(constraintGraphs.length > 0 ? [["forbiddengroup", ...constraintGraphs.flatMap(groupLines)]] : []),
  ]
    .map((section) => `${section.join("\n")}\n`)
    .join("\n");
}
