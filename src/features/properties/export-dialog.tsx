import { zipSync } from "fflate";
import { useCallback, useMemo, useState, type ReactElement } from "react";
import type { Dataset } from "../../engine/data/dataset.ts";
import { labelOf, type DictionaryKind } from "../../engine/formats/dictionary/guess.ts";
import { entriesOf, writeDictionary } from "../../engine/formats/dictionary/write.ts";
import { pairKey } from "../../engine/graph/graph.ts";
import { isHeldBy, KINDS, PROPERTY_KINDS } from "../../engine/properties/kinds.ts";
import type { Sheet } from "../../engine/properties/sheet.ts";
import { countOf } from "../../engine/wording.ts";
import type { Holder } from "../../project/properties.ts";
import { useSettings } from "../../project/settings.ts";
import { Button } from "../../ui/button.tsx";
import { Dialog } from "../../ui/dialog.tsx";
import { Loading, Notice } from "../../ui/feedback.tsx";
import { Checkbox, Select } from "../../ui/fields.tsx";
import { download, stemOf } from "../../ui/files.ts";
import { Stack } from "../../ui/layout.tsx";
import { useAsync } from "../../ui/use-async.ts";
import { quickPool } from "../../workers/pool.ts";
import { useCanvas } from "../canvas/canvas-store.ts";
import { pictureUrl } from "./looks.ts";
import styles from "./properties.module.css";
import { useSheet } from "./sheets.ts";

const SHOWN_LINES = 100;

/** A network's nodes stand in for the columns: only their thresholds are written. */
function cutData({ network }: Sheet, data: Dataset | undefined): Dataset | undefined {
  if (!network) return data;
  const variables = network.nodes.flatMap(({ name, thresholds }) =>
    thresholds ? { name, thresholds, type: "continuous" as const, codes: new Int32Array() } : [],
  );
  return { name: network.name, rows: 0, variables };
}

function withPictures(fileName: string, text: string, { nodes }: Sheet): Uint8Array<ArrayBuffer> {
  const pictures = nodes.filter(pictureUrl).map(({ image }) => {
    const bytes = Uint8Array.from(atob(image!.url.split(",")[1]), (character) => character.charCodeAt(0));
    return [image!.name.replace(/[\\/]/g, "_"), bytes];
  });
  return new Uint8Array(zipSync({ ...Object.fromEntries(pictures), [fileName]: new TextEncoder().encode(text) }));
}

export default function ExportDialog({ item, onClose }: { item: Holder; onClose: () => void }): ReactElement {
  const { sheet, data } = useSheet(item);
  const edge = useCanvas(({ selection }) => (selection?.kind === "edge" ? selection.edge : undefined));
  const hasMark = useSettings((settings) => settings.dictionaryByteOrderMark ?? false);
  const entries = useMemo(
    () =>
      new Map(
        PROPERTY_KINDS.filter((kind) => isHeldBy(kind, sheet.holder)).map((kind) => [kind, entriesOf(sheet, kind)]),
      ),
    [sheet],
  );
  const [chosen, setChosen] = useState<DictionaryKind>();
  const [isOnlySelected, setOnlySelected] = useState(false);
  const kind = chosen ?? [...entries].find(([, list]) => list.length > 0)?.[0] ?? "comment";
  const selected = edge && kind !== "discretization" && KINDS[kind].scope === "arc" ? edge : undefined;
  const { value: text, error } = useAsync(
    useCallback(async () => {
      if (kind === "discretization") {
        const cut = cutData(sheet, data);
        return cut ? quickPool.run("properties", "discretizations", { data: cut }) : "";
      }
      const only = selected && isOnlySelected ? pairKey(selected.from, selected.to) : undefined;
      return writeDictionary(
        sheet,
        kind,
        entries.get(kind)!.filter(({ node, to }) => !only || pairKey(node, to!) === only),
      );
    }, [sheet, data, kind, entries, selected, isOnlySelected]),
  );
  const lines = text?.split("\n").slice(0, -1) ?? [];

  function save(): void {
    const name = `${stemOf(item.name)} - ${labelOf(kind).toLowerCase()}`;
    const content = (hasMark ? "\ufeff" : "") + text;
    if (kind === "image") download(`${name}.zip`, withPictures("images.txt", content, sheet), "application/zip");
    else download(`${name}.txt`, content);
    onClose();
  }

  const options = [
    ...[...entries].map(([value, list]) => ({
      value,
      label: labelOf(value) + (list.length > 0 ? ` (${list.length})` : ""),
    })),
    { value: "discretization" as const, label: labelOf("discretization") },
  ];
  const footer = (
    <Button variant="primary" isDisabled={lines.length === 0} onPress={save}>
      Save {countOf(lines.length, "line")}
    </Button>
  );
  return (
    <Dialog title="Export a dictionary" {...{ footer, onClose }}>
      <Stack>
        <Select<DictionaryKind>
          label="Property"
          hint="A dictionary holds one property, with a line for each node, state or arc that has it."
          value={kind}
          options={options}
          onChange={setChosen}
        />
        {selected && (
          <Checkbox
            label={`Only the selected arc, ${selected.from} → ${selected.to}`}
            selfEvident
            checked={isOnlySelected}
            onChange={setOnlySelected}
          />
        )}
        {error ? (
          <Notice tone="danger">{error.message}</Notice>
        ) : text === undefined ? (
          <Loading />
        ) : lines.length === 0 ? (
          <p className="muted">Nothing has this property yet. Click a node or an arc, and set it under Inspect.</p>
        ) : (
          <pre className={styles.lines} role="region" aria-label="First lines" tabIndex={0}>
            {lines.slice(0, SHOWN_LINES).join("\n")}
          </pre>
        )}
        <Checkbox
          label="Start with a byte order mark"
          help="Some Windows programs need it to read the file as UTF-8."
          checked={hasMark}
          onChange={(dictionaryByteOrderMark) => useSettings.setState({ dictionaryByteOrderMark })}
        />
      </Stack>
    </Dialog>
  );
}
