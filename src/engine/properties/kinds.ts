import type { Sheet } from "./sheet.ts";

export interface Kind {
  label: string;
  scope: "arc" | "node" | "state";
  /** The holders that have it. By default, all. */
  holders?: readonly Sheet["holder"][];
  /** A class may stand for its nodes. Always so for arcs and states. */
  takesClass?: boolean;
  example: string;
}

const DRAWN = ["network", "graph"] as const;
const ofStates = { scope: "state", holders: ["network"] } as const;

const kinds = {
  arcs: { label: "Arcs", scope: "arc", holders: DRAWN, example: "Smoking->Cancer=true" },
  forbidden: { label: "Forbidden arcs", scope: "arc", example: "Cancer->Smoking" },
  fixed: { label: "Fixed arcs", scope: "arc", example: "Smoking->Cancer=true" },
  prior: { label: "Structural priors", scope: "arc", example: "Smoking->Cancer=0.8" },
  arcComment: { label: "Arc comments", scope: "arc", example: "Smoking->Cancer=Well known" },
  arcColor: { label: "Arc colours", scope: "arc", example: "Smoking->Cancer=D55E00" },
  name: { label: "Node renaming", scope: "node", holders: DRAWN, example: "smoke=Smoking" },
  comment: { label: "Node comments", scope: "node", takesClass: true, example: "Smoking=Asked at the first visit" },
  classes: { label: "Classes", scope: "node", example: "Smoking=Causes" },
  color: { label: "Node colours", scope: "node", takesClass: true, example: "Smoking=0072B2" },
  image: { label: "Images", scope: "node", takesClass: true, example: "Smoking=pipe.png" },
  cost: { label: "Costs", scope: "node", example: "Xray=40" },
  temporalIndex: { label: "Temporal indices", scope: "node", example: "Smoking=0" },
  coefficient: { label: "Local structural coefficients", scope: "node", takesClass: true, example: "Cancer=0.5" },
  virtualStates: { label: "State virtual numbers", scope: "node", takesClass: true, example: "Region=3" },
  location: { label: "Locations", scope: "node", holders: [...DRAWN, "run"], example: "Smoking=120.5 40" },
  stateName: { label: "State renaming", ...ofStates, example: "Smoking.y=yes" },
  stateValue: { label: "State values", ...ofStates, example: "Smoking.yes=1" },
  longName: { label: "State long names", ...ofStates, example: "Smoking.yes=Current smoker" },
  filtered: { label: "Filtered states", ...ofStates, example: "Pension.none" },
} satisfies Record<string, Kind>;

export type PropertyKind = keyof typeof kinds;
export const KINDS: Record<PropertyKind, Kind> = kinds;
export const PROPERTY_KINDS = Object.keys(kinds) as PropertyKind[];

export function isHeldBy(kind: PropertyKind, holder: Sheet["holder"]): boolean {
  return KINDS[kind].holders?.includes(holder) ?? true;
}
