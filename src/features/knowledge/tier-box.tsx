import { useState, type DragEvent, type ReactElement, type ReactNode } from "react";
import { classes } from "../../ui/layout.tsx";
import styles from "./knowledge.module.css";

const DRAG_TYPE = "application/x-whence-variables";

interface TierBoxProps {
  label: string;
  className?: string;
  onDropNames: (names: string[]) => void;
  children: ReactNode;
}

/** A region that variables can be dropped on. */
export function TierBox({ label, className, onDropNames, children }: TierBoxProps): ReactElement {
  const [isOver, setIsOver] = useState(false);
  function accept(event: DragEvent): boolean {
    const isOurs = event.dataTransfer.types.includes(DRAG_TYPE);
    if (isOurs) event.preventDefault();
    return isOurs;
  }
  return (
    <section
      aria-label={label}
      className={classes(styles.box, className, isOver && styles.over)}
      onDragOver={(event) => setIsOver(accept(event))}
      onDragLeave={() => setIsOver(false)}
      onDrop={(event) => {
        setIsOver(false);
        if (accept(event)) onDropNames(JSON.parse(event.dataTransfer.getData(DRAG_TYPE)));
      }}
    >
      {children}
    </section>
  );
}

interface VariableChipProps {
  name: string;
  /** Shown after the name. */
  note?: string;
  isUnknown: boolean;
  isSelected: boolean;
  takesFocus: boolean;
  /** The names that move when this chip does. */
  group: () => string[];
  onToggle: () => void;
  /** A number key: the tier counted from 1, or 0 for none. */
  onDigit: (digit: number) => void;
}

export function VariableChip({
  name,
  note,
  isUnknown,
  isSelected,
  takesFocus,
  group,
  onToggle,
  onDigit,
}: VariableChipProps): ReactElement {
  return (
    <button
      type="button"
      draggable
      autoFocus={takesFocus}
      title={name}
      aria-pressed={isSelected}
      className={classes(styles.chip, isUnknown && styles.unknown)}
      onClick={onToggle}
      onDragStart={(event) => {
        event.dataTransfer.setData(DRAG_TYPE, JSON.stringify(group()));
        event.dataTransfer.effectAllowed = "move";
      }}
      onKeyDown={(event) =>
        /^\d$/.test(event.key) && !event.ctrlKey && !event.metaKey && !event.altKey && onDigit(Number(event.key))
      }
    >
      <span className="truncate">{name}</span>
      {note && <span className="small muted">{note}</span>}
    </button>
  );
}
