import { useState, type ReactElement } from "react";
import type { CodeCount } from "../../../engine/data/table/facts.ts";
import { Button } from "../../../ui/button.tsx";
import { Chip } from "../../../ui/choices.tsx";
import { TextField } from "../../../ui/fields.tsx";
import { Row, Section } from "../../../ui/layout.tsx";

interface CodeListsProps {
  missingCodes: readonly string[];
  filteredCodes: readonly string[];
  counts?: readonly CodeCount[];
  onChange: (lists: { missingCodes: string[]; filteredCodes: string[] }) => void;
}

interface CodeListProps {
  meaning: CodeCount["meaning"];
  title: string;
  help: string;
  codes: readonly string[];
  counts?: readonly CodeCount[];
  onChange: (codes: string[]) => void;
}

function CodeList({ meaning, title, help, codes, counts, onChange }: CodeListProps): ReactElement {
  const [draft, setDraft] = useState("");
  const countOf = (code: string): number | undefined =>
    counts?.find((entry) => entry.code === code && entry.meaning === meaning && !entry.proposed)?.count;
  const canAdd = !codes.includes(draft.trim()) && (draft !== "" || meaning === "missing");
  function add(): void {
    if (canAdd) onChange([...codes, draft.trim()]);
    setDraft("");
  }
  return (
    <Section title={title}>
      <p className="small muted">{help}</p>
      <Row gap={1} wrap>
        {codes
          .toSorted((a, b) => (countOf(b) ?? 0) - (countOf(a) ?? 0))
          .map((code) => (
            <Chip
              key={code}
              label={`${code || "(empty)"}${counts ? ` × ${(countOf(code) ?? 0).toLocaleString("en-US")}` : ""}`}
              onRemove={() => onChange(codes.filter((other) => other !== code))}
            />
          ))}
      </Row>
      <Row>
        <TextField
          label={`New ${meaning} code`}
          hideLabel
          placeholder="Another code"
          value={draft}
          onChange={setDraft}
          onKeyDown={(event) => event.key === "Enter" && add()}
        />
        <Button aria-label={`Add ${meaning} code`} isDisabled={!canAdd} onPress={add}>
          Add
        </Button>
      </Row>
    </Section>
  );
}

/** A code is in one list at most: adding it to one takes it from the other. */
export function CodeLists({ missingCodes, filteredCodes, counts, onChange }: CodeListsProps): ReactElement {
  const without = (codes: readonly string[], taken: readonly string[]): string[] =>
    codes.filter((code) => !taken.includes(code));
  return (
    <>
      <CodeList
        meaning="missing"
        title="Missing codes"
        help="A value exists but is unknown. Shown as a blank."
        codes={missingCodes}
        counts={counts}
        onChange={(codes) => onChange({ missingCodes: codes, filteredCodes: without(filteredCodes, codes) })}
      />
      <CodeList
        meaning="filtered"
        title="Filtered codes"
        help="No value can exist, like a child's salary. Shown as * and never filled in."
        codes={filteredCodes}
        counts={counts}
        onChange={(codes) => onChange({ missingCodes: without(missingCodes, codes), filteredCodes: codes })}
      />
    </>
  );
}
