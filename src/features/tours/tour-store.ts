import { create } from "zustand";
import type { Example } from "../feature.ts";
import type { TourStep } from "./tour.ts";

export interface RunningTour {
  id: string;
  topic: string;
  steps: TourStep[];
}

export const useTour = create<{ tour?: RunningTour }>(() => ({}));

export async function startTour(example: Example, open: (example: Example) => Promise<void>): Promise<void> {
  const { topic, script } = example.tour!;
  const [{ steps }] = await Promise.all([
    import(`./scripts/${script}.ts`) as Promise<{ steps: TourStep[] }>,
    open(example),
  ]);
  useTour.setState({ tour: { id: crypto.randomUUID(), topic, steps } });
}

export function endTour(): void {
  useTour.setState({ tour: undefined });
}
