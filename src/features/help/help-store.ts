import { create } from "zustand";

const FIRST_PAGE = "first-analysis.md";

/** The page of the manual that is on screen, by its path under docs. */
export const useHelp = create<{ page?: string }>(() => ({}));

export function showHelp(page: string = FIRST_PAGE): void {
  useHelp.setState({ page });
}

export function methodPage(learnerId: string): string {
  return `methods/${learnerId === "tabu" ? "hill-climbing" : learnerId}.md`;
}
