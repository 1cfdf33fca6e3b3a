import { lazy, type ReactElement } from "react";
import { useHelp } from "./help-store.ts";

const Manual = lazy(() => import("./manual.tsx"));

export function HelpOverlay(): ReactElement | null {
  const page = useHelp((state) => state.page);
  return page ? <Manual page={page} /> : null;
}
