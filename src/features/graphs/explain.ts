import { forwards, symbolOf, type Edge, type GraphKind } from "../../engine/graph/graph.ts";

export interface Explanation {
  /** One short sentence. */
  headline: string;
  detail: string;
}

/** An edge in words. `isArbitrary` is for an arrow of a learned DAG that fits the data as well when turned round. */
export function explainEdge(edge: Edge, kind: GraphKind, isArbitrary: boolean = false): Explanation {
  const { from: a, to: b, ...marks } = forwards(edge);
  switch (symbolOf(marks)) {
    case "-->":
      if (kind === "lagged") {
        return {
          headline: a === b ? `${a} depends on its own past` : `${a} acts on later values of ${b}`,
          detail: `Changing ${a} now would change ${b} later, even with every other variable held fixed.`,
        };
      }
      if (isArbitrary) {
        return {
          headline: `${a} and ${b} are directly linked`,
          detail:
            "The search had to pick a direction. A graph with this arrow the other way fits the data just as well.",
        };
      }
      return kind === "pag"
        ? {
            headline: `${a} causes ${b}`,
            detail: `The effect may pass through other variables, and a hidden cause may add to it. ${b} does not cause ${a}.`,
          }
        : {
            headline: `${a} is a direct cause of ${b}`,
            detail: `Changing ${a} would change ${b}, even with every other variable held fixed.`,
          };
    case "<->":
      return {
        headline: `${a} and ${b} share a hidden cause`,
        detail:
          kind === "pag"
            ? "Something that was not measured acts on both, and neither causes the other."
            : "Something that was not measured acts on both.",
      };
    case "o->":
      return {
        headline: `${b} does not cause ${a}`,
        detail: `Either ${a} causes ${b}, or they share a hidden cause, or both. The data cannot tell which.`,
      };
    case "o-o":
      return {
        headline: `${a} and ${b} are linked, in an unknown way`,
        detail: "Either may cause the other, or they may share a hidden cause. The data cannot tell which.",
      };
    case "--o":
      return {
        headline: `${a} causes ${b}, or affects which rows were collected`,
        detail: "This mark arises only when the rows were selected on something that these variables affect.",
      };
    default:
      return kind === "pag"
        ? {
            headline: `${a} and ${b} both affect which rows were collected`,
            detail: "Their link may come from that selection alone.",
          }
        : {
            headline: `${a} and ${b} are directly linked`,
            detail:
              "One causes the other, but the direction is not settled. Prior knowledge, such as which came first, can settle it.",
          };
  }
}
