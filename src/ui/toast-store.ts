import { create } from "zustand";
import type { Tone } from "./feedback.tsx";

export interface Toast {
  id: number;
  tone: Tone;
  message: string;
  action?: { label: string; run: () => void };
  isAside?: boolean;
}

const SHOWN_MS = 6000;
const MOST_SHOWN = 4;
let nextId = 0;

export const useToasts = create<Toast[]>(() => []);

export function dismissToast(id: number): void {
  useToasts.setState((toasts) => toasts.filter((toast) => toast.id !== id), true);
}

/** Hides the messages now on screen, until the function that it returns is called. */
export function setToastsAside(): () => void {
  const ids = new Set(useToasts.getState().flatMap(({ id, isAside }) => (isAside ? [] : [id])));
  const mark = (isAside: boolean): void =>
    useToasts.setState((toasts) => toasts.map((toast) => (ids.has(toast.id) ? { ...toast, isAside } : toast)), true);
  mark(true);
  return () => mark(false);
}

/** Warnings, errors and offers stay until they are dismissed. */
export function notify(message: string, tone: Tone = "info", action?: Toast["action"]): void {
  const id = nextId++;
  const others = useToasts.getState().filter((toast) => toast.message !== message);
  useToasts.setState([...others, { id, tone, message, action }].slice(-MOST_SHOWN), true);
  if (!action && (tone === "info" || tone === "success")) setTimeout(() => dismissToast(id), SHOWN_MS);
}

/** Shows an error to the user, unless it only says that they cancelled. */
export function notifyError(error: unknown): void {
  if (error instanceof Error && error.name === "AbortError") return;
  notify(error instanceof Error ? error.message : String(error), "danger");
}

/** Runs what a click asked for, and shows whatever it throws or rejects with. */
export function attempt(work: () => unknown): void {
  (async () => work())().catch(notifyError);
}

export function notifyWarnings(warnings: readonly string[]): void {
  if (warnings.length > 0) notify(warnings.join(" "), "warning");
}
