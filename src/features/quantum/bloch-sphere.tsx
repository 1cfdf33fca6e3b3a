import type { ReactElement } from "react";
import styles from "./quantum.module.css";

type Vector = readonly [x: number, y: number, z: number];

const RADIUS = 34;
const AZIMUTH = 0.5;
const TILT = 0.35;

/** Seen from a little above, with x towards the viewer and y to the right. */
function projected([x, y, z]: Vector): [number, number] {
  const near = x * Math.cos(AZIMUTH) + y * Math.sin(AZIMUTH);
  return [
    RADIUS * (y * Math.cos(AZIMUTH) - x * Math.sin(AZIMUTH)),
    RADIUS * (near * Math.sin(TILT) - z * Math.cos(TILT)),
  ];
}

function pathThrough(...points: Vector[]): string {
  return `M${points.map((point) => projected(point).join(" ")).join("L")}`;
}

const AXES = [
  pathThrough([-1, 0, 0], [1, 0, 0]),
  pathThrough([0, -1, 0], [0, 1, 0]),
  pathThrough([0, 0, -1], [0, 0, 1]),
].join("");

export function BlochSphere({ vector, states }: { vector: Vector; states: readonly string[] }): ReactElement {
  const [cx, cy] = projected(vector);
  const foot: Vector = [vector[0], vector[1], 0];
  const figures = vector.map((part, axis) => `${"xyz"[axis]} ${(Number(part.toFixed(2)) + 0).toFixed(2)}`).join(", ");
  return (
    <svg className={styles.sphere} viewBox="-40 -40 80 80" role="img" aria-label={`Bloch vector: ${figures}`}>
      <title>{`Bloch vector: ${figures}. Up is ${states[0]}, down is ${states[1]}, and the phase turns it round the equator.`}</title>
      <circle r={RADIUS} className={styles.ball} />
      <ellipse rx={RADIUS} ry={RADIUS * Math.sin(TILT)} />
      <path d={AXES} />
      <text x={-21} y={21}>
        x
      </text>
      <text x={33} y={15}>
        y
      </text>
      <text x={3} y={-24}>
        z
      </text>
      <path d={pathThrough([0, 0, 0], foot, vector)} className={styles.shadow} />
      <path d={pathThrough([0, 0, 0], vector)} className={styles.vector} />
      <circle cx={cx} cy={cy} r={3.5} className={styles.tip} />
    </svg>
  );
}
