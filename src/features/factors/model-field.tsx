import { Boxes } from "lucide-react";
import type { ReactElement } from "react";
import { countOf } from "../../engine/wording.ts";
import type { FactorModelRecord } from "../../project/records/factor-model.ts";
import { useItems } from "../../project/store.ts";
import { Button } from "../../ui/button.tsx";
import { Select } from "../../ui/fields.tsx";
import { Row, Stack } from "../../ui/layout.tsx";
import { createFactorModel } from "./create.ts";

interface FactorModelFieldProps {
  chosen: FactorModelRecord | undefined;
  onChange: (id: string | undefined) => void;
}

/** The Learn form's choice of factor model. */
export function FactorModelField({ chosen, onChange }: FactorModelFieldProps): ReactElement {
  const records = useItems("factor-model");
  const groups = chosen?.model.factors.filter(({ indicators }) => indicators.length > 1).length ?? 0;
  function create(): void {
    onChange(undefined);
    createFactorModel();
  }
  return (
    <Stack gap={2}>
      <Select
        label="Factor model"
        help={
          groups > 0
            ? `${countOf(groups, "group")} of variables. Every other variable is its own factor.`
            : "Every variable is its own factor."
        }
        value={chosen?.id ?? ""}
        options={[{ value: "", label: "None" }, ...records.map(({ id, name }) => ({ value: id, label: name }))]}
        onChange={onChange}
      />
      {!chosen && (
        <Row>
          <Button icon={Boxes} onPress={create}>
            Group into factors
          </Button>
        </Row>
      )}
    </Stack>
  );
}
