import type { Feature } from "../feature.ts";
import { ClusterOverlay, showClusterExport } from "./overlay.tsx";

async function isResultFile(file: File): Promise<boolean> {
  const start = await file
    .slice(0, 40)
    .text()
    .catch(() => "");
  return start.startsWith('{"whenceReplicates":');
}

export const clusterFeature: Feature = {
  exports: (item) =>
    item.kind === "run" && item.result
      ? [{ label: "Export for a cluster…", run: () => showClusterExport(item.id) }]
      : [],
  async claim(files) {
    const areResults = await Promise.all(files.map(isResultFile));
    const results = files.filter((_, place) => areResults[place]);
    if (results.length > 0) await (await import("./files.ts")).mergeResultFiles(results);
    return files.filter((_, place) => !areResults[place]);
  },
  overlays: [ClusterOverlay],
};
