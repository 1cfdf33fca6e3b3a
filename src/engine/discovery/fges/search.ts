import type { IndexedGraph } from "../../graph/indexed-graph.ts";
import type { Constraints } from "../../knowledge/knowledge.ts";
import type { RunOptions } from "../../run.ts";
import { LEAST_GAIN, type Gains } from "../scores/score.ts";
import { Trace } from "../trace.ts";
import type { Observer } from "../watch/events.ts";
import { BackwardPhase } from "./backward.ts";
import { ForwardPhase, twoStepsAway, type Candidates } from "./forward.ts";
import { Pattern } from "./pattern.ts";

export interface FgesSettings {
  faithfulnessAssumed: boolean;
  /** −1 for no limit. */
  maxDegree: number;
  constraints: Constraints;
  /** Per variable, the earlier ones that may gain as its only parent. All of them when absent. */
  screened?: readonly (readonly number[])[];
  trace?: Trace;
  observe?: Observer;
}

/** The pairs that gain when joined in an empty graph. The score is the same either way round. */
function effectEdges(score: Gains, screened: FgesSettings["screened"], trace: Trace): Candidates {
  const lists: number[][] = Array.from({ length: score.size }, () => []);
  const earlier: number[] = [];
  for (let y = 0; y < score.size; earlier.push(y++)) {
    const candidates = screened?.[y] ?? earlier;
    const gains = score.gains(y, [], candidates, true);
    for (let index = 0; index < candidates.length; index++) {
      if (!(gains[index] > LEAST_GAIN)) continue;
      lists[y].push(candidates[index]);
      lists[candidates[index]].push(y);
    }
    trace.tick();
  }
  return { of: (y) => lists[y], has: () => true };
}

/** Greedy equivalence search in the rounds of FGES (Ramsey et al. 2017), always taking the best valid operator. */
export function searchFges(score: Gains, settings: FgesSettings, options: RunOptions = {}): IndexedGraph {
  const { constraints, observe, trace = new Trace(options) } = settings;
  const pattern = new Pattern(score.size, (from, to) => constraints.isForbidden(to, from));
  for (const [from, to] of constraints.requiredArcs) pattern.set(from, to, "forward");
  const changes = pattern.restore();
  observe?.({ kind: "start", changes });
  const state = {
    pattern,
    score,
    constraints,
    trace,
    observe,
    maxDegree: settings.maxDegree < 0 ? Infinity : settings.maxDegree,
  };
  trace.startAt(pattern.parents);
  trace.begin("Finding associated pairs");
  const everyone = [...pattern.parents.keys()];
  const rounds = [effectEdges(score, settings.screened, trace), twoStepsAway(pattern)];
  if (!settings.faithfulnessAssumed) rounds.push({ of: () => everyone, has: () => true });
  rounds.forEach((candidates, round) => {
    trace.begin(`Adding edges, round ${round + 1} of ${rounds.length}`);
    new ForwardPhase(state, candidates).run();
    observe?.({ kind: "phase-end", isForward: true, round });
    trace.begin(`Removing edges, round ${round + 1} of ${rounds.length}`);
    new BackwardPhase(state).run();
    observe?.({ kind: "phase-end", isForward: false, round });
  });
  trace.flush();
  return pattern.toIndexedGraph();
}
