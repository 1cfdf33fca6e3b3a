import type { FitSettings } from "../../engine/network/settings.ts";
import { loadDataset } from "../../project/datasets.ts";
import { runJob } from "../../project/jobs.ts";
import type { DatasetRecord } from "../../project/records/dataset.ts";
import type { ModelRecord } from "../../project/records/model.ts";
import { editItem } from "../../project/store.ts";
import { jobPool } from "../../workers/pool.ts";
import { checkUnchanged, refit } from "./fitting.ts";

/** Associated data were made to fit the network, so the network keeps its states, and may have hidden nodes. */
export async function fitAgain(model: ModelRecord, dataset: DatasetRecord, settings: FitSettings): Promise<void> {
  if (!dataset.recipe.association || settings.missing === "structural-em") return refit(model, dataset, settings);
  const title = `Fit ${model.name}`;
  const { network, curve } = await runJob({ title, itemId: model.id }, async (options) =>
    jobPool.run(
      "association",
      "estimate",
      { network: model.network, data: await loadDataset(dataset), settings },
      options,
    ),
  );
  checkUnchanged(model);
  editItem(model, title, (draft) => {
    draft.network = network;
    draft.datasetId = dataset.id;
    draft.fit = { settings, curve, knowledge: model.fit?.knowledge };
  });
}
