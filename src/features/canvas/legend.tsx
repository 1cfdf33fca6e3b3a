import type { ReactElement } from "react";
import type { Mark } from "../../engine/graph/graph.ts";
import styles from "./canvas.module.css";
import { DASHES, type LegendEntry } from "./scene.ts";

const INSETS: Record<Mark, number> = { tail: 1, arrow: 8, circle: 9 };

function MarkGlyph({ mark }: { mark: Mark }): ReactElement | null {
  if (mark === "arrow") return <path d="M0 7 9 2.5v9z" fill="currentColor" stroke="none" />;
  return mark === "circle" ? <circle cx={5} cy={7} r={3.75} strokeWidth={1.5} /> : null;
}

/** A small picture of an edge or a node. */
export function Swatch({
  color = "ink",
  line = "solid",
  marks = ["tail", "tail"],
  isNode,
}: Omit<LegendEntry, "label">): ReactElement {
  return (
    <svg
      width={isNode ? 22 : 34}
      height={14}
      data-pixel-sized
      fill="none"
      stroke="currentColor"
      strokeWidth={2}
      style={{ color: `var(--mark-${color})`, flex: "none" }}
      aria-hidden
    >
      {isNode ? (
        <rect
          x={1}
          y={1}
          width={20}
          height={12}
          rx={4}
          strokeWidth={line === "solid" ? 2 : 1.25}
          strokeDasharray={line === "solid" ? undefined : "3 2"}
        />
      ) : (
        <>
          <path d={`M${INSETS[marks[0]]} 7H${34 - INSETS[marks[1]]}`} strokeDasharray={DASHES[line]} />
          <MarkGlyph mark={marks[0]} />
          <g transform="translate(34) scale(-1 1)">
            <MarkGlyph mark={marks[1]} />
          </g>
        </>
      )}
    </svg>
  );
}

export function Legend({ entries }: { entries: readonly LegendEntry[] }): ReactElement {
  return (
    <ul className={styles.legend} aria-label="Legend">
      {entries.map(({ label, ...look }, index) => (
        <li key={index}>
          <Swatch {...look} />
          {label}
        </li>
      ))}
    </ul>
  );
}
