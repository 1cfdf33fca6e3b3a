import { FileUp, X } from "lucide-react";
import { useState, type ReactElement } from "react";
import { messageOf } from "../../engine/errors.ts";
import { readNameLists, readRanges } from "../../engine/formats/name-lists.ts";
import { countOf } from "../../engine/wording.ts";
import { readFile } from "../../project/read-file.ts";
import { Button, IconButton } from "../../ui/button.tsx";
import { Notice } from "../../ui/feedback.tsx";
import { pickFiles } from "../../ui/files.ts";
import { Row, Stack } from "../../ui/layout.tsx";
import type { ParameterField } from "../learn/parameter-fields.ts";

const KINDS = {
  ranges: { read: readRanges, noun: "range", action: "Load ranges…" },
  "subject-lists": { read: readNameLists, noun: "group", action: "Load groups…" },
};

interface FileParameterProps {
  field: ParameterField;
  value: unknown[];
  onChange: (value: unknown[]) => void;
}

/** A parameter whose value is a list read from a file. */
export default function FileParameter({ field, value, onChange }: FileParameterProps): ReactElement {
  const [error, setError] = useState<string>();
  const { read, noun, action } = KINDS[field.file!];
  async function load(): Promise<void> {
    const [file] = await pickFiles();
    if (!file) return;
    try {
      onChange(read(await readFile(file)));
      setError(undefined);
    } catch (problem) {
      setError(messageOf(problem));
    }
  }
  return (
    <div role="group" aria-label={field.title}>
      <Stack gap={1}>
        <Row>
          <Button icon={FileUp} onPress={() => void load()}>
            {action}
          </Button>
          {value.length > 0 && (
            <>
              <span>{countOf(value.length, noun)}</span>
              <IconButton icon={X} label={`Remove the ${noun}s`} onPress={() => onChange([])} />
            </>
          )}
        </Row>
        {error ? <Notice tone="danger">{error}</Notice> : <p className="small muted">{field.description}</p>}
      </Stack>
    </div>
  );
}
