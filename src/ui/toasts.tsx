import { X } from "lucide-react";
import type { ReactElement } from "react";
import { createPortal } from "react-dom";
import { Button, IconButton } from "./button.tsx";
import { Notice } from "./feedback.tsx";
import styles from "./overlay.module.css";
import { dismissToast, useToasts } from "./toast-store.ts";

export function Toasts(): ReactElement {
  const toasts = useToasts().filter(({ isAside }) => !isAside);
  return createPortal(
    // The attribute keeps the messages reachable while a modal dialog is open.
    <div
      className={styles.toasts}
      role="region"
      aria-label="Messages"
      aria-live="polite"
      data-react-aria-top-layer="true"
    >
      {toasts.map(({ id, tone, message, action }) => (
        <div key={id} className={styles.toast}>
          <Notice
            tone={tone}
            action={
              action && (
                <Button
                  onPress={() => {
                    dismissToast(id);
                    action.run();
                  }}
                >
                  {action.label}
                </Button>
              )
            }
          >
            {message}
          </Notice>
          <IconButton icon={X} label="Dismiss" onPress={() => dismissToast(id)} />
        </div>
      ))}
    </div>,
    document.body,
  );
}
