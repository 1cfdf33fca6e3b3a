import { ChevronRight } from "lucide-react";
import { Fragment, type ReactElement, type ReactNode } from "react";
import styles from "./layout.module.css";

interface FlowProps {
  /** A step of the spacing scale. */
  gap?: 1 | 2 | 3 | 4 | 5;
  className?: string;
  children: ReactNode;
}

export function classes(...names: (string | false | undefined)[]): string {
  return names.filter(Boolean).join(" ");
}

export function Stack({ gap = 3, className, children }: FlowProps): ReactElement {
  return (
    <div className={classes(styles.stack, className)} style={{ gap: `var(--space-${gap})` }}>
      {children}
    </div>
  );
}

export function Row({ gap = 2, wrap, className, children }: FlowProps & { wrap?: boolean }): ReactElement {
  return (
    <div className={classes(styles.row, wrap && styles.wrap, className)} style={{ gap: `var(--space-${gap})` }}>
      {children}
    </div>
  );
}

/** Equal columns, for fields that sit side by side. */
export function Columns({ children }: { children: ReactNode }): ReactElement {
  return <div className={styles.columns}>{children}</div>;
}

/** Pushes what follows it in a `Row` to the far end. */
export function Spacer(): ReactElement {
  return <span className={styles.spacer} />;
}

export function Section({
  title,
  actions,
  children,
}: {
  title: string;
  actions?: ReactNode;
  children: ReactNode;
}): ReactElement {
  return (
    <section className={styles.section} aria-label={title}>
      <div className={styles.heading}>
        <h3>{title}</h3>
        {actions}
      </div>
      {children}
    </section>
  );
}

export function Disclosure({
  title,
  startsOpen,
  children,
}: {
  title: string;
  startsOpen?: boolean;
  children: ReactNode;
}): ReactElement {
  return (
    <details className={styles.disclosure} open={startsOpen}>
      <summary>
        <ChevronRight />
        {title}
      </summary>
      <Stack>{children}</Stack>
    </details>
  );
}

/** Labelled values in two columns. Rows without a value are left out. */
export function Facts({ rows }: { rows: readonly (readonly [label: string, value: ReactNode])[] }): ReactElement {
  return (
    <dl className={styles.facts}>
      {rows
        .filter(([, value]) => value !== undefined)
        .map(([label, value]) => (
          <Fragment key={label}>
            <dt>{label}</dt>
            <dd>{value}</dd>
          </Fragment>
        ))}
    </dl>
  );
}
