import { Info } from "lucide-react";
import { useRef, useState, type DOMAttributes, type ReactElement } from "react";
import { Tooltip, TooltipTrigger } from "react-aria-components";
import buttons from "./button.module.css";
import styles from "./fields.module.css";

interface Hint {
  /** Goes beside the label. */
  mark?: ReactElement;
  /** Goes on the element round the control. */
  events?: DOMAttributes<HTMLElement>;
}

/** Help that takes no room: shown while its mark is pointed at, and when Tab arrives at the control. */
export function useHint(text: string | undefined): Hint {
  const anchor = useRef<HTMLSpanElement>(null);
  const [isShown, setShown] = useState(false);
  if (!text) return {};
  const hide = (): void => setShown(false);
  return {
    events: { onKeyUp: ({ key }) => key === "Tab" && setShown(true), onKeyDown: hide, onBlur: hide },
    mark: (
      <span ref={anchor} className={styles.hint} aria-hidden onMouseEnter={() => setShown(true)} onMouseLeave={hide}>
        <Info />
        {isShown && (
          <TooltipTrigger isOpen onOpenChange={hide}>
            <Tooltip triggerRef={anchor} className={buttons.tooltip} offset={4}>
              {text}
            </Tooltip>
          </TooltipTrigger>
        )}
      </span>
    ),
  };
}
