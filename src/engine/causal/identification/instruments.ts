import { descendantsOf } from "../../graph/ancestry.ts";
import { observedNodes, withoutArcs } from "../structure/diagram.ts";
import { areSeparated, minimalSeparators } from "../structure/separators.ts";
import { mayAdjustFor, type Problem } from "./adjustment.ts";

export interface InstrumentNodes {
  instrument: number;
  given: number[];
  /** False when the instrument, or something it is conditioned on, is affected by the treatment. */
  isPreTreatment: boolean;
}

/**
 * The conditional instruments for one treatment and one outcome, the simplest first. If any set of ancestors makes
 * a node an instrument, the separator nearest the outcome does (van der Zander, Textor and Liśkiewicz 2015).
 */
export function findInstruments(problem: Problem): InstrumentNodes[] {
  const { diagram, backDoors, x, y } = problem;
  if (x.length !== 1 || y.length !== 1) return [];
  const affected = descendantsOf(diagram.dag, x);
  const belowOutcome = descendantsOf(diagram.dag, y);
  const isAllowed = (node: number): boolean => mayAdjustFor(problem, node) && !belowOutcome.has(node);
  return observedNodes(diagram)
    .filter(isAllowed)
    .flatMap((instrument) =>
      minimalSeparators(backDoors, y, [instrument], isAllowed, 1)
        .filter((given) => !areSeparated(backDoors, [instrument], x, given))
        .map((given) => ({
          instrument,
          given,
          isPreTreatment: ![instrument, ...given].some((node) => affected.has(node)),
        })),
    )
    .sort(
      (a, b) =>
        Number(b.isPreTreatment) - Number(a.isPreTreatment) ||
        a.given.length - b.given.length ||
        Number(diagram.dag.isAdjacent(b.instrument, x[0])) - Number(diagram.dag.isAdjacent(a.instrument, x[0])),
    );
}

/** A minimal set of mediators that meets Pearl's front-door criterion, if there is one. */
export function findFrontDoor({ diagram, x, y, causal }: Problem): number[] | undefined {
  const { dag, hidden } = diagram;
  if (causal.size === 0) return undefined;
  const cutBelow = (nodes: readonly number[]): typeof dag => withoutArcs(dag, (from) => nodes.includes(from));
  const intercepts = (nodes: readonly number[]): boolean => {
    const reached = descendantsOf(cutBelow(nodes), x);
    return !y.some((node) => reached.has(node));
  };
  const unconfounded = (nodes: readonly number[]): number[] => {
    const cut = cutBelow(nodes);
    return nodes.filter((node) => areSeparated(cut, [node], y, [...x, ...nodes.filter((other) => other !== node)]));
  };

  const untreated = cutBelow(x);
  let doors = [...causal].filter(
    (node) => !hidden.has(node) && !y.includes(node) && areSeparated(untreated, x, [node], []),
  );
  // Dropping one mediator can open a back door from another.
  for (let before = Infinity; doors.length < before; doors = unconfounded(doors)) before = doors.length;
  if (!intercepts(doors)) return undefined;
  for (const node of doors) {
    const fewer = doors.filter((other) => other !== node);
    if (intercepts(fewer) && unconfounded(fewer).length === fewer.length) doors = fewer;
  }
  return doors;
}
