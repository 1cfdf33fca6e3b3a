import { createJSONStorage, type PersistStorage } from "zustand/middleware";

/** localStorage for a Zustand store. When it is full or blocked, the choices last until the tab is closed. */
export function deviceStorage<State>(): PersistStorage<State> | undefined {
  return createJSONStorage<State>(() => ({
    getItem: localStorage.getItem.bind(localStorage),
    removeItem: localStorage.removeItem.bind(localStorage),
    setItem(name, value) {
      try {
        localStorage.setItem(name, value);
      } catch (error) {
        console.warn(`${name} could not be kept.`, error);
      }
    },
  }));
}
