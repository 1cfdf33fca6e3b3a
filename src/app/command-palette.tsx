import { useState, type ReactElement } from "react";
import { Autocomplete, Dialog, Input, Menu, MenuItem, Modal, ModalOverlay, TextField } from "react-aria-components";
import { useOpenItem } from "../project/store.ts";
import { classes } from "../ui/layout.tsx";
import overlay from "../ui/overlay.module.css";
import { bestMatches } from "../ui/search.ts";
import { attempt } from "../ui/toast-store.ts";
import { commandsFor, type Command } from "./commands.ts";
import styles from "./shell.module.css";

export default function CommandPalette({ onClose }: { onClose: () => void }): ReactElement {
  const item = useOpenItem();
  const [commands] = useState(() => commandsFor(item));
  const [typed, setTyped] = useState("");
  const matches = bestMatches(commands, typed, ({ label, group }) => ({ name: label, text: group }));
  function choose({ run }: Command): void {
    onClose();
    attempt(run);
  }
  return (
    <ModalOverlay
      isOpen
      isDismissable
      className={classes(overlay.backdrop, styles.paletteBackdrop)}
      onOpenChange={onClose}
    >
      <Modal className={classes(overlay.modal, styles.palette)}>
        <Dialog className={overlay.dialog} aria-label="Commands">
          <Autocomplete inputValue={typed} onInputChange={setTyped}>
            <TextField aria-label="Find a command" autoFocus>
              <Input placeholder="Find a command, an item or a help page" />
            </TextField>
            <div className={styles.commands} tabIndex={0}>
              <Menu
                aria-label="Commands"
                className={overlay.menu}
                renderEmptyState={() => <p className="muted">Nothing matches.</p>}
              >
                {matches.map((command) => (
                  <MenuItem
                    key={commands.indexOf(command)}
                    id={commands.indexOf(command)}
                    className={overlay.menuItem}
                    textValue={`${command.label} ${command.group}`}
                    onAction={() => choose(command)}
                  >
                    <span className="truncate">{command.label}</span>
                    <span className="muted small">{command.group}</span>
                  </MenuItem>
                ))}
              </Menu>
            </div>
          </Autocomplete>
        </Dialog>
      </Modal>
    </ModalOverlay>
  );
}
