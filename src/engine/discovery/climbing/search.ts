import type { Constraints } from "../../knowledge/knowledge.ts";
import { Random } from "../../numeric/random.ts";
import type { RunOptions } from "../../run.ts";
import { LEAST_GAIN, type Gains } from "../scores/score.ts";
import { Trace } from "../trace.ts";
import { Climber, type Move } from "./climber.ts";

export interface ClimbSettings {
  constraints: Constraints;
  /** The parents of each node in a DAG that obeys the knowledge. The required arcs are added to it. */
  start?: readonly (readonly number[])[];
  /** How many moves in a row may fail to beat the best graph. 0, the default, stops at the first peak. */
  tabuLength?: number;
  restarts?: number;
  /** Random moves before each restart. */
  perturbations?: number;
  /** −1, the default, for no limit. */
  maxParents?: number;
  /** Ends each climb after this many moves. */
  maxMoves?: number;
  seed?: number;
  /** Settles ties by the seed instead of by the order of the columns. */
  shuffleTies?: boolean;
  trace?: Trace;
}

interface Peak {
  parents: number[][];
  height: number;
}

/** Heights within this of each other differ by rounding. */
const LEAST_RISE = 1e-6;
/** A move within the best graph's equivalence class uses up this little of the tabu length: there are many, and they lose nothing. */
const LEVEL_MOVE_COST = 1 / 8;
const VERBS = { add: "Add", remove: "Remove", reverse: "Reverse" };

/**
 * The gain of a graph over the empty one, summed in a fixed order. With gaps the sum of the moves' gains depends on
 * the way taken, and this does not.
 */
function heightMeter(score: Gains): (parents: readonly number[][]) => number {
  const known = new WeakMap<number[], number>();
  function heightOf(list: number[], node: number): number {
    const sorted = list.toSorted((a, b) => a - b);
    const gains = sorted.map((parent, index) => score.gains(node, sorted.slice(0, index), [parent])[0]);
    return gains.filter(Number.isFinite).reduce((sum, gain) => sum + gain, 0);
  }
  return (parents) =>
    parents.reduce((sum, list, node) => {
      if (!known.has(list)) known.set(list, heightOf(list, node));
      return sum + known.get(list)!;
    }, 0);
}

function makeMove(climber: Climber, move: Move, trace: Trace): void {
  climber.apply(move);
  trace.step(move.gain, (names) => `${VERBS[move.kind]} ${names[move.from]} --> ${names[move.to]}`);
}

/** No graph is visited twice, which is what lets tabu search leave a peak, and what ends a climb on data with gaps. */
function ascend(
  climber: Climber,
  settings: ClimbSettings,
  measure: (parents: number[][]) => number,
  trace: Trace,
): Peak {
  const { tabuLength = 0, maxMoves = Infinity } = settings;
  const visited = new Set([climber.fingerprintAfter()]);
  const advance = (floor: number): boolean => {
    const move = visited.size > maxMoves ? undefined : climber.bestMove(floor, visited);
    if (!move) return false;
    makeMove(climber, move, trace);
    visited.add(climber.fingerprintAfter());
    return true;
  };
  while (advance(LEAST_GAIN));
  let best = { parents: [...climber.parents], height: measure(climber.parents) };
  for (let failures = 0; failures < tabuLength && advance(-Infinity);) {
    const height = measure(climber.parents);
    if (height > best.height + LEAST_RISE) {
      best = { parents: [...climber.parents], height };
      failures = 0;
    } else failures += height > best.height - LEAST_RISE ? LEVEL_MOVE_COST : 1;
  }
  return best;
}

/** Removes or reverses arcs around a random node: a peak is usually held up by a few neighbouring arcs at once. */
function perturb(climber: Climber, count: number, random: Random, trace: Trace): void {
  const touched = new Set([random.below(climber.size)]);
  const untried = climber.parents.flatMap((list, to) => list.map((from) => ({ from, to })));
  for (let made = 0; made < count && untried.length > 0;) {
    const near = untried.filter(({ from, to }) => touched.has(from) || touched.has(to));
    const pool = near.length > 0 ? near : untried;
    const [arc] = untried.splice(untried.indexOf(pool[random.below(pool.length)]), 1);
    const kinds = random.uniform() < 0.75 ? (["reverse", "remove"] as const) : (["remove"] as const);
    const kind = kinds.find(
      (option) =>
        climber.gainOf({ ...arc, kind: option }) > -Infinity && !climber.closesCycle({ ...arc, kind: option }),
    );
    if (!kind) continue;
    makeMove(climber, { ...arc, kind, gain: climber.gainOf({ ...arc, kind }) }, trace);
    touched.add(arc.from).add(arc.to);
    made++;
  }
}

/** Hill climbing or tabu search over DAGs, by adding, removing and reversing arcs. Returns each node's parents. */
export function climb(score: Gains, settings: ClimbSettings, options: RunOptions = {}): number[][] {
  const {
    constraints,
    start,
    restarts = 0,
    perturbations = 8,
    maxParents = -1,
    seed = 1,
    trace = new Trace(options),
  } = settings;
  const random = new Random(seed);
  const ranks = Array.from({ length: score.size }, (_, node) => node);
  if (settings.shuffleTies) random.shuffle(ranks);
  const climber = new Climber(score, constraints, maxParents < 0 ? Infinity : maxParents, ranks);
  if (start) climber.become(start);
  for (const [from, to] of constraints.requiredArcs) {
    if (!climber.parents[to].includes(from)) climber.apply({ kind: "add", from, to });
  }
  const measure = restarts > 0 || settings.tabuLength ? heightMeter(score) : () => 0;
  trace.startAt(climber.parents);
  trace.begin("Climbing", restarts > 0 ? 0 : undefined);
  let best = ascend(climber, settings, measure, trace);

  for (let restart = 1; restart <= restarts; restart++) {
    trace.tick(restart / (restarts + 1));
    climber.become(best.parents);
    trace.startAt(best.parents);
    perturb(climber, perturbations, random, trace);
    const peak = ascend(climber, settings, measure, trace);
    if (peak.height > best.height + LEAST_RISE) best = peak;
  }
  if (restarts > 0 || settings.tabuLength) trace.startAt(best.parents);
  trace.flush();
  return best.parents.map((list) => list.toSorted((a, b) => a - b));
}
