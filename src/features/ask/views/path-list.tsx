import { useEffect, useState, type ReactElement } from "react";
import { pathText, type Path } from "../../../engine/causal/structure/paths.ts";
import { Button } from "../../../ui/button.tsx";
import styles from "../ask.module.css";
import { PATH_LOOKS, pathNote, toneOf } from "../decoration.ts";
import { focusOn } from "../use-colouring.ts";

const FIRST_SHOWN = 5;

/** Pointing at a path shows it alone on the canvas. */
export function PathList({
  paths,
  isComplete,
  isSeeing = false,
}: {
  paths: readonly Path[];
  isComplete: boolean;
  isSeeing?: boolean;
}): ReactElement {
  const [showsAll, setShowsAll] = useState(false);
  useEffect(() => () => focusOn(undefined), []);
  const shown = showsAll ? paths : paths.slice(0, FIRST_SHOWN);
  return (
    <>
      <ul className={styles.paths} aria-label="Paths" onPointerLeave={() => focusOn(undefined)}>
        {shown.map((path) => {
          const { color, line } = PATH_LOOKS[toneOf(path)];
          return (
            <li
              key={JSON.stringify(path.edges)}
              tabIndex={0}
              style={{ borderLeftColor: `var(--mark-${color})`, borderLeftStyle: line }}
              onPointerEnter={() => focusOn(path)}
              onFocus={() => focusOn(path)}
              onBlur={() => focusOn(undefined)}
            >
              <span>{pathText(path.edges)}</span> <span className="muted small">{pathNote(path, isSeeing)}</span>
            </li>
          );
        })}
      </ul>
      {shown.length < paths.length && (
        <Button variant="quiet" onPress={() => setShowsAll(true)}>
          Show {paths.length - shown.length} more
        </Button>
      )}
      {!isComplete && paths.length > 0 && (
        <p className="muted small">There are more paths than can be listed. These are the shortest.</p>
      )}
    </>
  );
}
