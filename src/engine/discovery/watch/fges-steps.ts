import { arc, isArc, type Edge } from "../../graph/graph.ts";
import { listOf } from "../../wording.ts";
import type { Change, Link } from "../fges/pattern.ts";
import type { FgesEvent } from "./events.ts";
import { line } from "./pc-steps.ts";
import type { SearchStep } from "./recording.ts";

/** The pairs that each round may join. */
const ROUNDS = ["that are related on their own", "that are two steps apart", "of any kind"];

const stageOf = (isForward: boolean, round: number): string =>
  `${isForward ? "Adding" : "Removing"} edges, round ${round + 1}`;
const textOf = (edge: Edge): string => `${edge.from} ${isArc(edge) ? "→" : "—"} ${edge.to}`;

function edgeOf({ a, b }: Change, link: Link, names: readonly string[]): Edge {
  if (link === "undirected") return line(names[a], names[b]);
  return link === "forward" ? arc(names[a], names[b]) : arc(names[b], names[a]);
}

function drawnBy(changes: readonly Change[], names: readonly string[]): Edge[] {
  return changes.filter(({ after }) => after !== "none").map((change) => edgeOf(change, change.after, names));
}

function sideEffects(edges: Edge[]): string {
  const [directed, loosened] = [edges.filter(isArc), edges.filter((edge) => !isArc(edge))];
  const effects = [
    directed.length > 0 && `directs ${listOf(directed.map(textOf), 3)}`,
    loosened.length > 0 && `leaves the direction of ${listOf(loosened.map(textOf), 3)} open again`,
  ].filter((effect) => effect !== false);
  return effects.length > 0 ? ` That also ${effects.join(", and ")}.` : "";
}

function moveStep(event: Extract<FgesEvent, { kind: "move" }>, names: readonly string[], round: number): SearchStep {
  const { x, y, gain, changes } = event;
  const own = changes.find(({ a, b }) => (a === x && b === y) || (a === y && b === x))!;
  const isForward = own.after !== "none";
  const edge = edgeOf(own, isForward ? own.after : own.before, names);
  const amount = gain.toLocaleString("en-US", {
    maximumSignificantDigits: gain < 1000 ? 3 : undefined,
    maximumFractionDigits: 0,
  });
  const move = isForward
    ? `Adding ${textOf(edge)} improves the score most, by ${amount}.${isArc(edge) ? "" : " Nothing settles its direction yet, so it has no arrow."}`
    : `${textOf(edge)} is no longer worth its penalty: removing it improves the score by ${amount}.`;
  const others = changes.filter((change) => change !== own);
  return {
    stage: stageOf(isForward, round),
    sentence: move + sideEffects(drawnBy(others, names)),
    pairs: [[edge.from, edge.to]],
    drawn: drawnBy(changes, names),
    removed: isForward ? undefined : [edge],
  };
}

/** `round` counts from 0. */
export function fgesStep(event: FgesEvent, names: readonly string[], round: number): SearchStep {
  if (event.kind === "move") return moveStep(event, names, round);
  if (event.kind === "phase-end") {
    const sentence = event.isForward
      ? `Among the pairs ${ROUNDS[round]}, no further edge that is allowed improves the score.`
      : "No removal improves the score: every edge is worth its penalty, or is required.";
    return { stage: stageOf(event.isForward, round), sentence };
  }
  const start = event.changes.length > 0 ? "the edges that the knowledge requires" : "no edges";
  return {
    stage: "Start",
    sentence: `FGES starts with ${start}. Its score rewards fit and charges a penalty for each edge, and it always makes the move that improves the score most.`,
    drawn: drawnBy(event.changes, names),
  };
}
