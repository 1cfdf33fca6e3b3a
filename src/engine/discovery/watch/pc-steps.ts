import { arc, type Edge } from "../../graph/graph.ts";
import { countOf, listOf } from "../../wording.ts";
import type { PcEvent } from "./events.ts";
import type { SearchStep } from "./recording.ts";

type EventOf<Kind> = Extract<PcEvent, { kind: Kind }>;

export function line(from: string, to: string): Edge {
  return { from, to, fromMark: "tail", toMark: "tail" };
}

export function pcStart(names: readonly string[], alpha: number): SearchStep {
  return {
    stage: "Start",
    sentence: `PC starts with every pair joined. It removes an edge as soon as a test finds no relation between its ends (p above ${alpha}), holding more and more variables fixed.`,
    drawn: names.flatMap((a, index) => names.slice(index + 1).map((b) => line(a, b))),
  };
}

/** Never rounded to the other side of alpha, nor onto it. */
function pText(pValue: number, alpha: number): string {
  if (pValue < 0.001 && alpha >= 0.001) return "p < 0.001";
  if (pValue === 0) return "p ≈ 0";
  let digits = 2;
  while (Math.sign(Number(pValue.toPrecision(digits)) - alpha) !== Math.sign(pValue - alpha)) digits++;
  return `p = ${pValue.toPrecision(digits)}`;
}

function testStep(event: EventOf<"test">, names: readonly string[], alpha: number): SearchStep {
  const { pValue, isRemoved } = event;
  const [x, y, held] = [names[event.x], names[event.y], event.given.map((node) => names[node])];
  const fixed = held.length > 0 ? ` with ${listOf(held, Infinity)} held fixed` : "";
  const step: SearchStep = {
    stage: held.length > 0 ? `Testing with ${countOf(held.length, "variable")} held fixed` : "Testing every pair",
    sentence: `${x} and ${y} could not be tested${fixed}, so the edge stays.`,
    pairs: [[x, y]],
    held,
  };
  if (Number.isNaN(pValue)) return step;
  const evidence = `${fixed} (${pText(pValue, alpha)})`;
  if (isRemoved)
    return { ...step, sentence: `${x} and ${y} show no relation${evidence}, so the edge goes.`, removed: [line(x, y)] };
  const sentence =
    pValue > alpha
      ? `${x} and ${y} show no relation${evidence}, but the knowledge requires the edge.`
      : `${x} and ${y} are ${fixed && "still "}related${evidence}, so the edge stays for now.`;
  return { ...step, sentence };
}

function knowledgeStep(event: EventOf<"knowledge">, names: readonly string[]): SearchStep {
  const [from, to] = [names[event.from], names[event.to]];
  const sentence = {
    required: `The knowledge requires ${from} → ${to}.`,
    "one-way": `The knowledge forbids the other direction, so ${from} → ${to}.`,
    dropped: `The knowledge allows only ${from} → ${to}, which would close a cycle, so the edge goes.`,
  }[event.outcome];
  const change = event.outcome === "dropped" ? { removed: [line(from, to)] } : { drawn: [arc(from, to)] };
  return { stage: "Applying the knowledge", sentence, pairs: [[from, to]], ...change };
}

function tripleStep({ triple, sepset, outcome }: EventOf<"triple">, names: readonly string[]): SearchStep {
  const [a, middle, c] = triple.map((node) => names[node]);
  const held = sepset?.map((node) => names[node]);
  const fixed = held?.length ? listOf(held, Infinity) : "nothing";
  const separation = `${a} and ${c} are both joined to ${middle}, and show no relation with ${fixed} held fixed.`;
  const sentence = {
    left: held
      ? `${separation} As ${middle} is among what separates them, their arrows do not collide there.`
      : `No test separates ${a} from ${c}, so nothing is learned about the arrows at ${middle}.`,
    collider: `${separation} As ${middle} is not needed to separate them, it is their common effect: ${a} → ${middle} ← ${c}.`,
    skipped: `${separation} That suggests ${a} → ${middle} ← ${c}, but it contradicts arrows already drawn, and is skipped.`,
  }[outcome];
  return {
    stage: "Looking for colliders",
    sentence,
    pairs: [
      [a, middle],
      [c, middle],
    ],
    held,
    drawn: outcome === "collider" ? [arc(a, middle), arc(c, middle)] : undefined,
  };
}

function compelledStep(event: EventOf<"compelled">, names: readonly string[]): SearchStep {
  const { rule, via } = event.reason;
  const [from, to, c, d] = [event.from, event.to, ...via].map((node) => names[node]);
  const harm = {
    1: `make a collider with ${c} → ${from} that was not found`,
    2: `close a cycle with ${from} → ${c} → ${to}`,
    3: `force either a cycle or a new collider ${c} → ${from} ← ${d}`,
    4: `force either a cycle through ${d} or a new collider ${c} → ${from} ← ${to}`,
  }[rule];
  return {
    stage: "Directing what follows",
    sentence: `${from} → ${to}, because the other direction would ${harm} (Meek's rule ${rule}).`,
    pairs: [[from, to]],
    drawn: [arc(from, to)],
  };
}

export function pcStep(event: PcEvent, names: readonly string[], alpha: number): SearchStep {
  if (event.kind === "test") return testStep(event, names, alpha);
  if (event.kind === "knowledge") return knowledgeStep(event, names);
  if (event.kind === "triple") return tripleStep(event, names);
  if (event.kind === "compelled") return compelledStep(event, names);
  const [x, y] = [names[event.x], names[event.y]];
  return {
    stage: "Testing every pair",
    sentence: `The knowledge forbids an edge between ${x} and ${y}, so it goes without a test.`,
    pairs: [[x, y]],
    removed: [line(x, y)],
  };
}
