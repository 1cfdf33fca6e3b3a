import { CircleAlert, CircleCheck, Info, LoaderCircle, TriangleAlert, type LucideIcon } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import styles from "./feedback.module.css";
import { classes } from "./layout.tsx";

export type Tone = "info" | "success" | "warning" | "danger";

const ICONS: Record<Tone, LucideIcon> = {
  info: Info,
  success: CircleCheck,
  warning: TriangleAlert,
  danger: CircleAlert,
};

export function Notice({
  tone = "info",
  action,
  children,
}: {
  tone?: Tone;
  action?: ReactNode;
  children: ReactNode;
}): ReactElement {
  const Icon = ICONS[tone];
  return (
    <div role={tone === "danger" ? "alert" : "note"} className={classes(styles.notice, styles[tone])}>
      <Icon />
      <div className={styles.message}>
        {children}
        {action && <div className={styles.action}>{action}</div>}
      </div>
    </div>
  );
}

export function Badge({ tone, children }: { tone?: Tone; children: ReactNode }): ReactElement {
  return <span className={classes(styles.badge, tone && styles[tone])}>{children}</span>;
}

interface EmptyStateProps {
  icon: LucideIcon;
  title: string;
  action?: ReactNode;
  children?: ReactNode;
}

export function EmptyState({ icon: Icon, title, action, children }: EmptyStateProps): ReactElement {
  return (
    <div className={styles.empty}>
      <Icon />
      <h2>{title}</h2>
      {children && <p className="muted">{children}</p>}
      {action}
    </div>
  );
}

export function Spinner(): ReactElement {
  return <LoaderCircle className={styles.spinner} />;
}

export function Loading({ label = "Loading…" }: { label?: string }): ReactElement {
  return (
    <div className={styles.loading} aria-live="polite">
      <Spinner />
      {label}
    </div>
  );
}

interface ProgressBarProps {
  label: string;
  /** Without it the bar only shows that work goes on. */
  fraction?: number;
  /** A meter shows a share that is not on its way to 100%. */
  role?: "progressbar" | "meter";
}

export function ProgressBar({ label, fraction, role = "progressbar" }: ProgressBarProps): ReactElement {
  const percent = fraction === undefined ? undefined : Math.round(100 * fraction);
  return (
    <div role={role} aria-label={label} aria-valuenow={percent} className={styles.track}>
      <div
        className={classes(styles.fill, percent === undefined && styles.wandering)}
        style={{ width: `${percent ?? 30}%` }}
      />
    </div>
  );
}
