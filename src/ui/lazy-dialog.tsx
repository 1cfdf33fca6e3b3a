import { lazy, type ComponentType, type ReactElement } from "react";
import { create } from "zustand";

/** A dialog that a menu entry opens. Its code is loaded when it is first shown. */
export function lazyDialog(load: () => Promise<{ default: ComponentType<{ onClose: () => void }> }>): {
  Overlay: ComponentType;
  show: () => void;
} {
  const Content = lazy(load);
  const useIsShown = create<boolean>(() => false);
  function Overlay(): ReactElement | null {
    return useIsShown() ? <Content onClose={() => useIsShown.setState(false, true)} /> : null;
  }
  return { Overlay, show: () => useIsShown.setState(true, true) };
}
