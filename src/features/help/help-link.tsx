import { CircleHelp } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import { showHelp } from "./help-store.ts";
import styles from "./help.module.css";

/** Opens the manual at `page`, a path under docs, with a heading after "#" if wanted. */
export function HelpLink({ page, children }: { page: string; children: ReactNode }): ReactElement {
  return (
    <button type="button" className={styles.link} onClick={() => showHelp(page)}>
      <CircleHelp />
      {children}
    </button>
  );
}
