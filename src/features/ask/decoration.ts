import type { Path } from "../../engine/causal/structure/paths.ts";
import { isBidirected, pairKey, type Edge } from "../../engine/graph/graph.ts";
import { listOf } from "../../engine/wording.ts";
import type { Question } from "../../project/records/answer.ts";
import type { Reply } from "../../workers/tasks/causal.ts";
import type { Decoration, EdgeLook, LegendEntry, NodeLook } from "../canvas/scene.ts";

export type PathTone = "blocked" | "causal" | "possiblyCausal" | "biasing";

/** An edge on several paths takes the look that comes last here. */
export const PATH_LOOKS: Record<PathTone, EdgeLook> = {
  blocked: { color: "grey", line: "dotted", width: 2 },
  biasing: { color: "red", line: "dashed", width: 3.5 },
  possiblyCausal: { color: "sky", line: "dashed", width: 3.5 },
  causal: { color: "blue", line: "solid", width: 3.5 },
};

export function toneOf({ role, blockedAt }: Path): PathTone {
  if (blockedAt) return "blocked";
  return role === "causal" ? "causal" : role === "possibly-causal" ? "possiblyCausal" : "biasing";
}

export function toneLabel(tone: PathTone, isSeeing: boolean): string {
  const biasing = isSeeing ? "open, not causal" : "biasing";
  return { blocked: "blocked", causal: isSeeing ? "open, causal" : "causal", possiblyCausal: "may be causal", biasing }[
    tone
  ];
}

/** The canvas may draw as an arrow what the question takes as undirected, so marks do not count. */
function keyOf(edge: Edge): string {
  return `${pairKey(edge.from, edge.to)}${isBidirected(edge)}`;
}

function heldIn(question: Question, reply: Reply | undefined): readonly string[] {
  if (question.rung === "seeing") return question.held ?? [];
  if (question.rung === "imagining") return [];
  const [only, other] = reply?.topic === "effect" ? reply.candidates : [];
  const isAdjusted = only && !other && ["regression", "doubly-robust", "network"].includes(only.method);
  return isAdjusted ? only.variables : [...(question.adjustFor ?? []), ...(question.within ?? [])];
}

function undecidedIn(reply: Reply | undefined): Edge[] {
  if (reply?.topic === "identification") return reply.undecidedEdges;
  return reply?.topic === "effect" && reply.settlement ? [reply.settlement.branches[0].direction] : [];
}

/** The question's nodes and the answer's paths, on the canvas. With `focus`, that path alone. */
export function decorationOf(question: Question, reply: Reply | undefined, focus?: Path): Decoration | undefined {
  const { rung, treatment, outcome } = question;
  if (treatment === undefined && outcome === undefined) return undefined;
  const isSeeing = rung === "seeing";
  const paths = focus ? [focus] : reply && "paths" in reply ? reply.paths : [];
  const held = heldIn(question, reply);
  const edges = new Map<string, EdgeLook>();
  const legend: LegendEntry[] = [];
  for (const [tone, look] of Object.entries(PATH_LOOKS) as [PathTone, EdgeLook][]) {
    const matching = paths.filter((path) => toneOf(path) === tone);
    for (const edge of matching.flatMap((path) => path.edges)) edges.set(keyOf(edge), look);
    if (matching.length > 0)
      legend.unshift({
        label: `${toneLabel(tone, isSeeing)}${isSeeing || tone === "possiblyCausal" ? "" : " path"}`,
        color: look.color,
        line: look.line,
      });
  }
  const undecided = undecidedIn(reply);
  // Not purple, which on every canvas means a hidden common cause.
  for (const edge of undecided)
    edges.set(keyOf(edge), { color: "orange", line: "solid", width: 4, label: "which way?" });
  if (undecided.length > 0) legend.push({ label: "its direction decides the answer", color: "orange" });

  const nodes = new Map<string | undefined, NodeLook>([
    ...held.map((name) => [name, { color: "orange" }] as const),
    ...[treatment, ...(rung === "doing" ? (question.alsoSet ?? []) : [])].map(
      (name) => [name, { color: "blue" }] as const,
    ),
    [outcome, { color: isSeeing ? "blue" : "green" }],
  ]);
  if (isSeeing) legend.push({ label: "asked about", color: "blue", isNode: true });
  else
    legend.push(
      { label: "treatment", color: "blue", isNode: true },
      { label: "outcome", color: "green", isNode: true },
    );
  if (held.length > 0) legend.push({ label: isSeeing ? "held fixed" : "adjusted for", color: "orange", isNode: true });
  return {
    node: (name) => nodes.get(name),
    edge: (edge) => edges.get(keyOf(edge)) ?? (paths.length > 0 ? { faded: true } : undefined),
    legend,
  };
}

export function pathNote(path: Path, isSeeing: boolean): string {
  const { blockedAt, openedColliders } = path;
  if (blockedAt)
    return `blocked at ${blockedAt.node}, ${blockedAt.isCollider ? "where two arrows collide" : "which is held fixed"}`;
  const label = toneLabel(toneOf(path), isSeeing);
  return openedColliders.length === 0
    ? label
    : `${label}: what is held fixed opens the collision at ${listOf(openedColliders)}`;
}
