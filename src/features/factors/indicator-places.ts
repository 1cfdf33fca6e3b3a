import type { Place } from "../../project/records/base.ts";

const ROW = 42;
const GROUP_GAP = 18;
/** Leaves room for a loading on each edge. */
const REACH = 130;
/** About half a character's width, and half a node's padding. */
const halfWidthOf = (name: string): number => 4 * Math.min(36, name.length) + 14;

interface Group {
  name: string;
  variables: string[];
}

/** The factors as they were laid out, between two columns of indicators, each group level with its factor if it can be. */
export function placesWithIndicators(places: readonly Place[], groups: readonly Group[]): Place[] {
  const at = new Map(places.map((place) => [place.node, place]));
  const edgeOf = (sign: number): number => Math.max(...places.map(({ node, x }) => sign * x + halfWidthOf(node)));
  const middle = (edgeOf(1) - edgeOf(-1)) / 2;
  const sides: { sign: number; groups: Group[]; height: number }[] = [-1, 1].map((sign) => ({
    sign,
    groups: [],
    height: 0,
  }));
  // The outermost choose first. One in the middle, or with its own side much the fuller, takes the emptier side.
  const offsetOf = ({ name }: Group): number => at.get(name)!.x - middle;
  for (const group of groups.toSorted((a, b) => Math.abs(offsetOf(b)) - Math.abs(offsetOf(a)))) {
    const [near, far] = offsetOf(group) < 0 ? sides : sides.toReversed();
    const side = near.height - far.height > 3 * Math.abs(offsetOf(group)) ? far : near;
    side.groups.push(group);
    side.height += ROW * group.variables.length + GROUP_GAP;
  }

  const ys = places.map(({ y }) => y);
  const span = Math.max(...ys) - Math.min(...ys);
  const stretch = Math.max(1, (0.75 * Math.max(...sides.map(({ height }) => height))) / (span || Infinity));
  const indicators = sides.flatMap(({ sign, groups: members }) => {
    let next = -Infinity;
    let pushed = 0;
    const column = members
      .sort((a, b) => at.get(a.name)!.y - at.get(b.name)!.y)
      .flatMap(({ name, variables }) => {
        const level = stretch * at.get(name)!.y - (ROW * (variables.length - 1)) / 2;
        const top = Math.max(next, level);
        pushed += (top - level) / members.length;
        next = top + ROW * variables.length + GROUP_GAP;
        return variables.map((node, row) => ({
          node,
          x: sign * (edgeOf(sign) + REACH + halfWidthOf(node)),
          y: top + ROW * row,
        }));
      });
    return column.map((place) => ({ ...place, y: place.y - pushed }));
  });
  return [...places.map((place) => ({ ...place, y: stretch * place.y })), ...indicators];
}
