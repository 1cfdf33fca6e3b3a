import { create } from "zustand";

const FIRST_PAGE = "first-analysis.md";

/** The page of the manual that is on screen, by its path under docs, and those read since it was opened. */
export const useHelp = create<{ page?: string; earlier: string[] }>(() => ({ earlier: [] }));

export function showHelp(page: string = FIRST_PAGE): void {
  useHelp.setState(({ page: left, earlier }) => ({
    page,
    earlier: left && left !== page ? [...earlier, left] : earlier,
  }));
}

export function showEarlierHelp(): void {
  useHelp.setState(({ earlier }) => ({ page: earlier.at(-1), earlier: earlier.slice(0, -1) }));
}

export function closeHelp(): void {
  useHelp.setState({ page: undefined, earlier: [] });
}

export function methodPage(learnerId: string): string {
  return `methods/${learnerId === "tabu" ? "hill-climbing" : learnerId}.md`;
}
