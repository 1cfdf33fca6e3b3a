import { Check } from "lucide-react";
import type { ReactElement } from "react";
import { Menu as AriaMenu, MenuItem, MenuTrigger, Popover } from "react-aria-components";
import styles from "./overlay.module.css";
import { attempt } from "./toast-store.ts";

export interface Action {
  label: string;
  /** What it throws is shown to the user. */
  run: () => unknown;
  disabled?: boolean;
  danger?: boolean;
  /** Marks the entry as the present choice. */
  checked?: boolean;
}

/** By label, so that an entry keeps its action when others appear above it in an open menu. */
function keyOf(actions: readonly Action[], index: number): string {
  const { label } = actions[index];
  return `${actions.slice(0, index).filter((earlier) => earlier.label === label).length} ${label}`;
}

/** `children` is the `Button` or `IconButton` that opens the menu. */
export function Menu({ actions, children }: { actions: readonly Action[]; children: ReactElement }): ReactElement {
  return (
    <MenuTrigger>
      {children}
      <Popover className={styles.popover} placement="bottom end" offset={4}>
        <AriaMenu className={styles.menu}>
          {actions.map((action, index) => (
            <MenuItem
              key={keyOf(actions, index)}
              className={styles.menuItem}
              textValue={action.label}
              data-danger={action.danger}
              isDisabled={action.disabled}
              onAction={() => attempt(action.run)}
            >
              {action.label}
              {action.checked && <Check aria-label="chosen" />}
            </MenuItem>
          ))}
        </AriaMenu>
      </Popover>
    </MenuTrigger>
  );
}
