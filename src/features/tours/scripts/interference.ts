import { barReads, isSet, press, slide } from "../screen.ts";
import type { TourStep } from "../tour.ts";

const phase = (degrees: number): ReturnType<typeof slide> => slide("Phase of Phase plate", degrees, 8);

export const steps: TourStep[] = [
  {
    title: "One photon, two paths",
    finding:
      "A half-silvered mirror splits the way in two, a plate delays one path, and a second mirror joins them. With the plate at 60°, the photon reaches detector D0 75% of the time.",
    sights: [isSet(phase(60)), barReads("Detector = D0", "75.0%")],
    task: "Slide the plate's phase φ to 180°, and watch the detector.",
    gestures: [phase(180)],
  },
  {
    title: "The paths cancel",
    finding:
      "D0 has gone dark. At exactly 180° it never fires, although either path alone leads there half the time. Probabilities can only add up. Amplitudes can cancel.",
    sights: [isSet(phase(180)), barReads("Detector = D0", /^<?0\.\d%/), barReads("Path = upper", "50.0%")],
    task: "Which way did the photon go? Look: click “upper” under Path.",
    gestures: [phase(180), press("Path = upper")],
  },
  {
    title: "Looking changes it",
    finding:
      "Once the path is measured, D0 fires half the time. In an ordinary network no observation could make an impossible outcome possible.",
    sights: [isSet(phase(180)), isSet(press("Path = upper")), barReads("Detector = D0", "50.0%")],
    task: "Does the plate still matter? Slide the phase to 0°.",
    gestures: [phase(0)],
  },
  {
    title: "No interference left",
    finding: "Still 50%. With one path known, there is no second amplitude for the phase to act against.",
    sights: [isSet(phase(0)), isSet(press("Path = upper")), barReads("Detector = D0", "50.0%")],
    task: "Here seeing is also a kind of doing. Click “upper” again to stop looking, and the interference returns.",
    gestures: [],
  },
];
