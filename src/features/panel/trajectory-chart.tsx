import { useMemo, type MouseEvent, type ReactElement } from "react";
import { getNiceTickValues } from "recharts";
import type { Trajectory } from "../../engine/data/panel/trajectories.ts";
import { formatNumber } from "../../ui/format.ts";
import styles from "./panel.module.css";

interface TrajectoryChartProps {
  name: string;
  /** The variable's place in each line's values. */
  index: number;
  lines: readonly Trajectory[];
  subject: string | undefined;
  formatTime: (time: number) => string;
  onPick: (subject: string) => void;
}

interface Dot {
  time: number;
  value: number;
  x: number;
  y: number;
}

const BOX = { width: 280, height: 160, left: 42, right: 272, top: 8, bottom: 140 };

function rangeOf(lists: readonly number[][]): [number, number] {
  const known = lists.flat().filter(Number.isFinite);
  if (known.length === 0) return [0, 1];
  return [known.reduce((a, b) => Math.min(a, b)), known.reduce((a, b) => Math.max(a, b))];
}

function scale([low, high]: readonly number[], start: number, end: number): (value: number) => number {
  return (value) => start + (end - start) * (high > low ? (value - low) / (high - low) : 0.5);
}

/** The closing "h0" makes a lone visit show as a dot. */
function pathOf(dots: readonly Dot[]): string {
  return dots.length > 0 ? `M${dots.map(({ x, y }) => `${x.toFixed(1)},${y.toFixed(1)}`).join("L")}h0` : "";
}

/** One line per subject, as plain SVG: a dozen Recharts charts of 150 lines each would take seconds to draw. */
export function TrajectoryChart({
  name,
  index,
  lines,
  subject,
  formatTime,
  onPick,
}: TrajectoryChartProps): ReactElement {
  const { span, ticks, toY, series } = useMemo(() => {
    const times = rangeOf(lines.map((line) => line.times));
    const levels = getNiceTickValues(rangeOf(lines.map((line) => line.values[index])), 4);
    const [x, y] = [scale(times, BOX.left, BOX.right), scale([levels[0], levels.at(-1)!], BOX.bottom, BOX.top)];
    const dotsOf = (line: Trajectory): Dot[] =>
      line.values[index].flatMap((value, at) =>
        Number.isNaN(value) ? [] : { time: line.times[at], value, x: x(line.times[at]), y: y(value) },
      );
    return { span: times, ticks: levels, toY: y, series: lines.map((line) => ({ ...line, dots: dotsOf(line) })) };
  }, [lines, index]);
  const chosen = series.find((line) => line.subject === subject)?.dots ?? [];

  function pickNearest({ currentTarget, clientX, clientY }: MouseEvent<SVGSVGElement>): void {
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(currentTarget.getScreenCTM()?.inverse());
    const distances = series.map(({ dots }) =>
      dots.reduce((least, dot) => Math.min(least, Math.hypot(dot.x - x, dot.y - y)), Infinity),
    );
    onPick(series[distances.indexOf(Math.min(...distances))].subject);
  }

  return (
    <figure className={styles.chart} aria-label={`Trajectories of ${name}`}>
      <figcaption className="truncate" title={name}>
        {name}
      </figcaption>
      <svg viewBox={`0 0 ${BOX.width} ${BOX.height}`} aria-hidden onClick={pickNearest}>
        {ticks.map((tick) => (
          <g key={tick}>
            <line x1={BOX.left} x2={BOX.right} y1={toY(tick)} y2={toY(tick)} />
            <text x={BOX.left - 5} y={toY(tick) + 3} textAnchor="end">
              {formatNumber(tick)}
            </text>
          </g>
        ))}
        <text x={BOX.left} y={BOX.height - 5}>
          {formatTime(span[0])}
        </text>
        <text x={BOX.right} y={BOX.height - 5} textAnchor="end">
          {formatTime(span[1])}
        </text>
        <path className={styles.others} d={series.map(({ dots }) => pathOf(dots)).join("")} />
        <path className={styles.chosen} d={pathOf(chosen)} />
        {chosen.slice(0, 200).map(({ time, value, x, y }) => (
          <circle key={time} cx={x} cy={y} r={3}>
            <title>{`${formatTime(time)}: ${formatNumber(value, 6)}`}</title>
          </circle>
        ))}
      </svg>
    </figure>
  );
}
