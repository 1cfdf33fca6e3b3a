import { useState, type ReactElement } from "react";
import type { DatasetRecord } from "../../project/records/dataset.ts";
import type { ModelRecord } from "../../project/records/model.ts";
import { useCurrentDataset, useItems } from "../../project/store.ts";
import { Select } from "../../ui/fields.tsx";

/** A choice among the project's data sets, which starts at the one that the model was fitted on. */
export function useDatasetSelect(model: ModelRecord): { dataset?: DatasetRecord; field: ReactElement } {
  const datasets = useItems("dataset");
  const current = useCurrentDataset();
  const [chosen, choose] = useState<string>();
  const dataset = datasets.find(({ id }) => id === (chosen ?? model.datasetId)) ?? current;
  const options = datasets.map(({ id, name }) => ({ value: id, label: name }));
  return {
    dataset,
    field: <Select label="Data set" selfEvident value={dataset?.id} options={options} onChange={choose} />,
  };
}
