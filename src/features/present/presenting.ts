import { create } from "zustand";

export const usePresenting = create<{ isOn: boolean; viewId?: string }>(() => ({ isOn: false }));

export function setPresenting(isOn: boolean): void {
  if (isOn === usePresenting.getState().isOn) return;
  document.documentElement.toggleAttribute("data-presenting", isOn);
  usePresenting.setState({ isOn });
  // Where full screen is refused, the presentation fills the window.
  if (isOn) document.documentElement.requestFullscreen?.().catch(console.warn);
  else if (document.fullscreenElement) void document.exitFullscreen();
}
