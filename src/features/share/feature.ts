import type { Feature } from "../feature.ts";

export const LINK_PREFIX = "#model=";

/** Opens the model in the address, if there is one, and then takes it out so that a reload does not add it again. */
export async function openLinkedModel(): Promise<void> {
  const { hash, pathname, search } = location;
  if (!hash.startsWith(LINK_PREFIX)) return;
  history.replaceState(null, "", pathname + search);
  await (await import("./links.ts")).openLink(hash.slice(LINK_PREFIX.length));
}

export const shareFeature: Feature = {
  exports: (item) =>
    item.kind === "model"
      ? [
          {
            label: "Copy a link to this model",
            run: async () => (await import("./links.ts")).copyLink(item, LINK_PREFIX),
          },
        ]
      : [],
};
