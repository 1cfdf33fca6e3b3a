import { FileUp } from "lucide-react";
import { useCallback, useMemo, useState, type ReactElement } from "react";
import { messageOf } from "../../engine/errors.ts";
import { guessKind, labelOf, type DictionaryKind } from "../../engine/formats/dictionary/guess.ts";
import { decodeText } from "../../engine/formats/text.ts";
import { isHeldBy, KINDS, PROPERTY_KINDS } from "../../engine/properties/kinds.ts";
import type { Problem } from "../../engine/properties/sheet.ts";
import { countOf, listOf } from "../../engine/wording.ts";
import type { Holder } from "../../project/properties.ts";
import { readFile } from "../../project/read-file.ts";
import { Button } from "../../ui/button.tsx";
import { Dialog } from "../../ui/dialog.tsx";
import { Loading, Notice } from "../../ui/feedback.tsx";
import { Select } from "../../ui/fields.tsx";
import { pickFiles } from "../../ui/files.ts";
import { Row, Section, Spacer, Stack } from "../../ui/layout.tsx";
import { Table, type TableColumn } from "../../ui/table.tsx";
import { attempt, notify } from "../../ui/toast-store.ts";
import { useAsync } from "../../ui/use-async.ts";
import { HelpLink } from "../help/help-link.tsx";
import { makeNetwork } from "../model/fitting.ts";
import { isPictureFile, readPicture } from "./pictures.ts";
import { previewOf, type Dictionary, type Preview, type PreviewRow } from "./previews.ts";
import styles from "./properties.module.css";
import { useSheet } from "./sheets.ts";

const MOST_BYTES = 10 * 2 ** 20;
const ALL_KINDS: DictionaryKind[] = [...PROPERTY_KINDS, "discretization"];

const CHANGE_COLUMNS: TableColumn<PreviewRow>[] = [
  { title: "Line", numeric: true, value: ({ line }) => line },
  { title: "What", value: ({ subject }) => subject },
  { title: "Now", value: ({ before }) => before },
  { title: "After", value: ({ after }) => after },
];
const PROBLEM_COLUMNS: TableColumn<Problem>[] = [
  { title: "Line", numeric: true, value: ({ line }) => line },
  { title: "Why", value: ({ message }) => message },
];

async function readFiles(files: readonly File[]): Promise<Dictionary> {
  const found = files.find((file) => !isPictureFile(file));
  if (!found) throw new Error("These are only pictures. Choose them together with the dictionary that names them.");
  if (found.size > MOST_BYTES) throw new Error(`${found.name} is over the limit of 10 MB for a dictionary. Split it.`);
  const file = await readFile(found);
  const text = decodeText(file);
  if (text.trim() === "") throw new Error(`${found.name} is empty. Choose a dictionary with one entry to a line.`);
  if (text.includes("\0")) throw new Error(`${found.name} is not a text file. Save the dictionary as plain text.`);
  return { file, text, pictures: await Promise.all(files.filter(isPictureFile).map(readPicture)) };
}

function PreviewTables({ preview: { rows, problems } }: { preview: Preview }): ReactElement {
  return (
    <>
      {problems.length > 0 && (
        <Section title={`Passed over (${problems.length})`}>
          <div className={styles.problems}>
            <Table label="Lines passed over" columns={PROBLEM_COLUMNS} rows={problems} />
          </div>
        </Section>
      )}
      <Section title={`Changes (${rows.length.toLocaleString("en-US")})`}>
        {rows.length === 0 ? (
          <p className="muted">Nothing would change.</p>
        ) : (
          <div className={styles.changes}>
            <Table label="Changes" columns={CHANGE_COLUMNS} rows={rows} />
          </div>
        )}
      </Section>
    </>
  );
}

export default function ImportDialog({
  item,
  dropped,
  onClose,
}: {
  item: Holder;
  dropped?: readonly File[];
  onClose: () => void;
}): ReactElement {
  const { sheet, data, isLoading } = useSheet(item);
  const [files, setFiles] = useState(dropped);
  const [chosen, setChosen] = useState<DictionaryKind>();
  const { value: dictionary, error } = useAsync(useCallback(() => files && readFiles(files), [files]));
  const guess = useMemo(
    () => dictionary && guessKind(dictionary.file.name, dictionary.text, sheet, dictionary.pictures),
    [dictionary, sheet],
  );
  const kind = chosen ?? guess?.kind;
  const needsNetwork = kind !== undefined && kind !== "discretization" && !isHeldBy(kind, sheet.holder);
  const preview = useMemo((): Preview | string | undefined => {
    if (!dictionary || !kind || needsNetwork || isLoading) return undefined;
    try {
      return previewOf(item, sheet, kind, dictionary, data);
    } catch (failure) {
      return messageOf(failure);
    }
  }, [item, sheet, kind, dictionary, data, needsNetwork, isLoading]);
  const ready = typeof preview === "object" ? preview : undefined;
  const count = countOf(ready?.rows.length ?? 0, "change");

  async function choose(): Promise<void> {
    const picked = await pickFiles({ multiple: true });
    if (picked.length > 0) setFiles(picked);
  }
  async function apply(): Promise<void> {
    onClose();
    await ready!.apply();
    notify(`${dictionary!.file.name} made ${count}.`, "success");
  }

  const candidates = guess?.fitting.map((each) => labelOf(each).toLowerCase()) ?? [];
  const footer = (
    <Button variant="primary" isDisabled={!ready?.rows.length} onPress={() => attempt(apply)}>
      {ready?.rows.length ? `Apply ${count}` : "Apply"}
    </Button>
  );
  return (
    <Dialog title={`Import a dictionary into ${item.name}`} size="wide" {...{ footer, onClose }}>
      <Stack gap={4}>
        <Row>
          <Button icon={FileUp} onPress={() => attempt(choose)}>
            {files ? "Choose another file" : "Choose a dictionary"}
          </Button>
          <span className="truncate">{dictionary?.file.name}</span>
          <Spacer />
          <span>
            <HelpLink page="dictionaries.md">How to write one</HelpLink>
          </span>
        </Row>
        <Select
          label="It holds"
          hint="The property that the lines of this dictionary set."
          value={kind}
          options={ALL_KINDS.map((value) => ({ value, label: labelOf(value) }))}
          help={kind && `Lines such as ${kind === "discretization" ? "Price=MANUAL 25000 45000" : KINDS[kind].example}`}
          onChange={setChosen}
        />
        {isLoading && <Loading label="Reading the data…" />}
        {(error ?? typeof preview === "string") && (
          <Notice tone="danger">{error?.message ?? (preview as string)}</Notice>
        )}
        {guess && !kind && (
          <Notice>
            {candidates.length > 0
              ? `The file does not say what it holds. Its lines fit ${listOf(candidates, 9)}. Choose one above.`
              : `Few of its lines name anything in ${item.name}. Choose what it holds, to see what is wrong with each.`}
          </Notice>
        )}
        {needsNetwork && (
          <Notice action={<Button onPress={() => attempt(() => makeNetwork(item))}>Make a network</Button>}>
            {labelOf(kind)} belong to a network. Make one from {item.name}, and the dictionary applies to it.
          </Notice>
        )}
        {ready && <PreviewTables preview={ready} />}
      </Stack>
    </Dialog>
  );
}
