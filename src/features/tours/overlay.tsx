import { lazy, type ReactElement } from "react";
import { useTour } from "./tour-store.ts";

const TourCard = lazy(() => import("./tour-card.tsx"));

export function TourOverlay(): ReactElement | undefined {
  const tour = useTour((state) => state.tour);
  return tour && <TourCard key={tour.id} tour={tour} />;
}
