import { Compass } from "lucide-react";
import type { ReactElement } from "react";
import { attempt } from "../../ui/toast-store.ts";
import type { Example } from "../feature.ts";
import { startTour } from "../tours/tour-store.ts";
import styles from "./gallery.module.css";
import { Thumbnail } from "./thumbnail.tsx";

interface GalleryProps {
  examples: Example[];
  open: (example: Example) => Promise<void>;
}

export function Gallery({ examples, open }: GalleryProps): ReactElement {
  return (
    <ul className={styles.cards}>
      {examples
        .toSorted((a, b) => a.order - b.order)
        .map((example) => (
          <li key={example.title}>
            <button type="button" className={styles.example} onClick={() => attempt(() => open(example))}>
              {example.sketch && <Thumbnail sketch={example.sketch} />}
              <strong>{example.title}</strong>
              <span>{example.question}</span>
              <small>{example.credit}</small>
            </button>
            {example.tour && (
              <button type="button" className={styles.tour} onClick={() => attempt(() => startTour(example, open))}>
                <Compass />
                Tour: {example.tour.topic}
              </button>
            )}
          </li>
        ))}
    </ul>
  );
}
