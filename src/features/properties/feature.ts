import { lazy } from "react";
import { isHolder } from "../../project/properties.ts";
import { openItem } from "../../project/store.ts";
import type { Feature } from "../feature.ts";
import { DialogHost } from "./dialog-host.tsx";
import { showDictionary } from "./dialog-store.ts";
import { isPictureFile } from "./pictures.ts";

const recognise = (): Promise<typeof import("./recognise.ts")> => import("./recognise.ts");

export const propertiesFeature: Feature = {
  panels: [
    {
      id: "properties",
      label: "Inspect",
      order: 20,
      shows: (item) => item?.kind === "model",
      component: lazy(() => import("./model-inspector.tsx")),
    },
  ],
  claim: async (files) => (files.some(isPictureFile) ? (await recognise()).claimPictures(files) : [...files]),
  openers: [
    {
      recognises: async (head) =>
        !/\.(csv|xlsx?|sav|dta|parquet|zip|gz)$/i.test(head.name) && (await recognise()).isDictionary(head),
      open: async (file) => (await recognise()).openDictionary([file]),
    },
  ],
  itemActions: (item) =>
    isHolder(item)
      ? [
          {
            label: "Import a dictionary…",
            run() {
              openItem(item);
              showDictionary({ mode: "import" });
            },
          },
        ]
      : [],
  exports: (item) =>
    isHolder(item) ? [{ label: "Dictionary of properties…", run: () => showDictionary({ mode: "export" }) }] : [],
  overlays: [DialogHost],
};
