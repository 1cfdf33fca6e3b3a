import type { LucideIcon } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import {
  Button as AriaButton,
  Tooltip,
  TooltipTrigger,
  type ButtonProps as AriaButtonProps,
} from "react-aria-components";
import styles from "./button.module.css";
import { classes } from "./layout.tsx";

interface ButtonProps extends Omit<AriaButtonProps, "className" | "children"> {
  variant?: "primary" | "secondary" | "quiet" | "danger";
  icon?: LucideIcon;
  children: ReactNode;
}

export function Button({ variant = "secondary", icon: Icon, children, ...rest }: ButtonProps): ReactElement {
  return (
    <AriaButton className={classes(styles.button, styles[variant])} {...rest}>
      {Icon && <Icon />}
      {children}
    </AriaButton>
  );
}

interface IconButtonProps extends Omit<AriaButtonProps, "className" | "children"> {
  icon: LucideIcon;
  label: string;
}

export function IconButton({ icon: Icon, label, ...rest }: IconButtonProps): ReactElement {
  return (
    <TooltipTrigger delay={500}>
      <AriaButton className={classes(styles.button, styles.quiet, styles.square)} aria-label={label} {...rest}>
        <Icon />
      </AriaButton>
      <Tooltip className={styles.tooltip} offset={6} placement="bottom">
        {label}
      </Tooltip>
    </TooltipTrigger>
  );
}
