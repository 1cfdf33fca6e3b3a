import type { Variable } from "../../../data/dataset.ts";
import { relationOf, type Relation } from "../../../data/view/pair.ts";
import { rangeOf } from "../design.ts";
import type { Column } from "../score/basis.ts";
import { curveAt } from "./family.ts";
import type { FittedEdge } from "./network.ts";

/** What is drawn of one edge: its partial residuals against the parent, or for a discrete child the two's counts. */
export interface EdgeView {
  first: Variable;
  second: Variable;
  relation: Relation;
  curve?: [x: number, y: number][];
  /** For a discrete parent of a continuous child, what each level adds. */
  shifts?: [level: string, shift: number][];
  bend?: number;
  log10Lambda?: number;
}

const CURVE_POINTS = 120;

function variableOf(name: string, column: Column): Variable {
  return "codes" in column
    ? { name, type: "discrete", ...column }
    : { name, type: "continuous", values: column.values };
}

export function edgeViewOf({ from, to, input, target, term }: FittedEdge): EdgeView {
  const first = variableOf(from, input);
  const second: Variable = term
    ? { name: `${to}, partial residual`, type: "continuous", values: term.partialResiduals }
    : variableOf(to, target);
  const rows = (first.values ?? first.codes!).length;
  const view: EdgeView = {
    first: { name: first.name, type: first.type },
    second: { name: second.name, type: second.type },
    relation: relationOf(first, second, rows),
  };
  if (!term) return view;
  if ("codes" in input) return { ...view, shifts: input.states.map((level, code) => [level, term.coefficients[code]]) };
  const [least, most] = rangeOf(input.values);
  const curve = Array.from({ length: CURVE_POINTS + 1 }, (_, step): [number, number] => {
    const x = least + ((most - least) * step) / CURVE_POINTS;
    return [x, curveAt(term.coefficients, input.range, x)];
  });
  return { ...view, curve, bend: term.bend, log10Lambda: term.log10Lambda };
}
