import { useState, type ReactElement } from "react";
import type { DatasetRecord } from "../../project/records/dataset.ts";
import { useItems, useOpenItem } from "../../project/store.ts";
import { Select } from "../../ui/fields.tsx";
import { SaveForm } from "./save-form.tsx";

export default function SaveDialog({ record, onClose }: { record: DatasetRecord; onClose: () => void }): ReactElement {
  const models = useItems("model").filter(({ datasetId }) => datasetId === record.id);
  const [modelId, setModelId] = useState(useOpenItem()?.id);
  const model = models.find(({ id }) => id === modelId);
  return (
    <SaveForm title={`Save ${record.name}`} record={record} network={model?.network} onClose={onClose}>
      <p className="muted">Writes the table as it is after filters, aggregates and the treatment of gaps.</p>
      {models.length > 0 && (
        <Select
          label="Names and states of"
          hint="With a network, the file gets the names of its nodes and states."
          value={model?.id ?? record.id}
          options={[
            { value: record.id, label: "The data set" },
            ...models.map(({ id, name }) => ({ value: id, label: name })),
          ]}
          onChange={setModelId}
        />
      )}
    </SaveForm>
  );
}
