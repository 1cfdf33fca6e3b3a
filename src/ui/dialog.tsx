import { X } from "lucide-react";
import { useEffect, useState, type ReactElement, type ReactNode } from "react";
import { Dialog as AriaDialog, Heading, Modal, ModalOverlay } from "react-aria-components";
import { Button, IconButton } from "./button.tsx";
import { TextField } from "./fields.tsx";
import { classes } from "./layout.tsx";
import styles from "./overlay.module.css";
import { setToastsAside } from "./toast-store.ts";

interface DialogProps {
  title: string;
  /** A "full" dialog fills the window and leaves padding and scrolling to its content. */
  size?: "small" | "wide" | "full";
  /** By default a "full" dialog does not, as it holds work that would be lost. */
  closesOnEscape?: boolean;
  /** Shown beside the title. */
  header?: ReactNode;
  footer?: ReactNode;
  onClose: () => void;
  children: ReactNode;
}

/** A modal dialog, open for as long as it is rendered. */
export function Dialog({
  title,
  size = "small",
  closesOnEscape = size !== "full",
  header,
  footer,
  onClose,
  children,
}: DialogProps): ReactElement {
  // Earlier messages would cover the buttons of a dialog in the middle of the window.
  useEffect(() => (size === "full" ? undefined : setToastsAside()), [size]);
  return (
    <ModalOverlay isOpen className={styles.backdrop} isKeyboardDismissDisabled={!closesOnEscape} onOpenChange={onClose}>
      <Modal className={classes(styles.modal, styles[size])}>
        <AriaDialog className={styles.dialog}>
          <div className={styles.header}>
            <Heading slot="title" level={2} className="truncate">
              {title}
            </Heading>
            <div className={styles.headerExtra}>{header}</div>
            <IconButton icon={X} label="Close" onPress={onClose} />
          </div>
          <div className={styles.body}>{children}</div>
          {footer && <div className={styles.footer}>{footer}</div>}
        </AriaDialog>
      </Modal>
    </ModalOverlay>
  );
}

interface RenameDialogProps {
  name: string;
  onRename: (name: string) => void;
  onClose: () => void;
}

export function RenameDialog({ name, onRename, onClose }: RenameDialogProps): ReactElement {
  const [text, setText] = useState(name);
  function finish(): void {
    if (text.trim() === "") return;
    onRename(text.trim());
    onClose();
  }
  return (
    <Dialog
      title="Rename"
      onClose={onClose}
      footer={
        <Button variant="primary" isDisabled={text.trim() === ""} onPress={finish}>
          Rename
        </Button>
      }
    >
      <form
        onSubmit={(event) => {
          event.preventDefault();
          finish();
        }}
      >
        <TextField label="Name" selfEvident autoFocus value={text} onChange={setText} />
      </form>
    </Dialog>
  );
}
