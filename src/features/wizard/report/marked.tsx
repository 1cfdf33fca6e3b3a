import type { ReactElement } from "react";
import type { Colour } from "../../../engine/data/report/variables.ts";
import styles from "./report.module.css";

/** Text on a tint, or plain without a colour. */
export function Marked({ colour, children }: { colour?: Colour; children: string }): ReactElement {
  if (!colour) return <span>{children}</span>;
  return (
    <span
      className={styles.marked}
      style={{ background: `color-mix(in srgb, var(--mark-${colour}) 22%, transparent)` }}
    >
      {children}
    </span>
  );
}
