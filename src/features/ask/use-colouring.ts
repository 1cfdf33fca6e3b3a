import { useMemo } from "react";
import { create } from "zustand";
import type { Path } from "../../engine/causal/structure/paths.ts";
import type { Question } from "../../project/records/answer.ts";
import type { Reply } from "../../workers/tasks/causal.ts";
import { useCanvasDecoration } from "../canvas/canvas-store.ts";
import { decorationOf } from "./decoration.ts";

const useFocus = create<{ path?: Path }>(() => ({}));

/** Shows one path alone on the canvas, or all again. */
export function focusOn(path: Path | undefined): void {
  useFocus.setState({ path });
}

export function useColouring(question: Question, reply: Reply | undefined): void {
  const path = useFocus((focus) => focus.path);
  useCanvasDecoration(useMemo(() => decorationOf(question, reply, path), [question, reply, path]));
}
