import { ImagePlus, X } from "lucide-react";
import { useMemo, type ReactElement } from "react";
import { classesOf, keyOf, type Sheet, type SheetNode, type Value } from "../../engine/properties/sheet.ts";
import type { PropertyKind } from "../../engine/properties/kinds.ts";
import type { Holder } from "../../project/properties.ts";
import { Button, IconButton } from "../../ui/button.tsx";
import { Chip } from "../../ui/choices.tsx";
import { Checkbox, NumberField, optionsOf, Select, TextField } from "../../ui/fields.tsx";
import { pickFiles } from "../../ui/files.ts";
import { Columns, Disclosure, Row, Section, Stack } from "../../ui/layout.tsx";
import { attempt } from "../../ui/toast-store.ts";
import { ColorField } from "./color-field.tsx";
import { CommentField } from "./comment.tsx";
import { setProperty } from "./edits.ts";
import { KnowledgeNote } from "./knowledge-note.tsx";
import { pictureUrl } from "./looks.ts";
import { readPicture } from "./pictures.ts";
import styles from "./properties.module.css";

interface FieldsProps {
  sheet: Sheet;
  node: SheetNode;
  set: (kind: PropertyKind, value?: Value) => void;
}

const LEAST_COEFFICIENT = 0.001;

function Classes({ sheet, node: { classes = [] }, set }: FieldsProps): ReactElement {
  const known = useMemo(() => [...classesOf(sheet.nodes).keys()], [sheet]);
  const others = known.filter((name) => !classes.includes(name));
  const add = (name: string): void => set("classes", [...new Set([...classes, name])].filter(Boolean));
  return (
    <Stack gap={1}>
      <TextField
        label="Classes"
        hint="Named groups of nodes, which a dictionary can address at once."
        placeholder="Type a new one"
        value=""
        onCommit={(text) => add(text.trim())}
      />
      {others.length > 0 && (
        <Select
          label="Join a class"
          hideLabel
          placeholder="Or join one…"
          value={undefined}
          options={optionsOf(others)}
          onChange={add}
        />
      )}
      {classes.length > 0 && (
        <Row gap={1} wrap>
          {classes.map((name) => (
            <Chip
              key={name}
              label={name}
              onRemove={() =>
                set(
                  "classes",
                  classes.filter((other) => other !== name),
                )
              }
            />
          ))}
        </Row>
      )}
    </Stack>
  );
}

function Picture({ sheet, node, set }: FieldsProps): ReactElement {
  async function choose(): Promise<void> {
    const [file] = await pickFiles({ accept: "image/*" });
    if (!file) return;
    const picture = await readPicture(file);
    // A dictionary tells pictures apart by their names.
    const isTaken = sheet.nodes.some(({ image }) => image?.name === picture.name && image.url !== picture.url);
    set("image", isTaken ? { ...picture, name: `${crypto.randomUUID().slice(0, 4)}-${picture.name}` } : picture);
  }
  const url = pictureUrl(node);
  return (
    <Row>
      {url && <img className={styles.picture} src={url} alt={node.image!.name} />}
      <Button icon={ImagePlus} onPress={() => attempt(choose)}>
        {url ? "Change the image" : "Add an image"}
      </Button>
      {url && <IconButton icon={X} label="Remove the image" onPress={() => set("image")} />}
    </Row>
  );
}

function Learning({ sheet, node, set }: FieldsProps): ReactElement {
  const known = sheet.knowledge.variables?.find(({ name }) => name === keyOf(node));
  const bound = (
    kind: "temporalIndex" | "coefficient" | "virtualStates",
  ): { value: number | undefined; onChange: (value: number) => void; onClear: () => void } => ({
    value: known?.[kind],
    onChange: (value) => set(kind, value),
    onClear: () => set(kind),
  });
  return (
    <>
      <NumberField
        label="Temporal index"
        integer
        placeholder="None"
        help="It causes nothing with a smaller index."
        {...bound("temporalIndex")}
      />
      <Columns>
        <NumberField
          label="Local coefficient"
          hint="Below 1 gives this node more parents, and above 1 fewer. Only the MDL score uses it."
          min={LEAST_COEFFICIENT}
          placeholder="1"
          {...bound("coefficient")}
        />
        <NumberField
          label="Virtual states"
          hint="The MDL score prices this node's arcs as if it had this many states."
          integer
          min={2}
          placeholder={String(node.filteredState ?? node.states?.length ?? "As they are")}
          {...bound("virtualStates")}
        />
      </Columns>
    </>
  );
}

/** Every property of a node but its name and its states. */
export function NodeProperties({ item, sheet, node }: { item: Holder; sheet: Sheet; node: SheetNode }): ReactElement {
  const set: FieldsProps["set"] = (kind, value) => setProperty(item, kind, { node: node.name }, value);
  const fields = { sheet, node, set };
  const place = sheet.places.find((other) => other.node === node.name);
  return (
    <Stack gap={4}>
      <Stack>
        <CommentField value={node.comment} onChange={(text) => set("comment", text)} />
        <Classes {...fields} />
        <ColorField value={node.color} onChange={(color) => set("color", color)} />
      </Stack>
      <Section title="Learning">
        <Learning {...fields} />
        <KnowledgeNote item={item} />
      </Section>
      <Disclosure title="Cost, image and location">
        <Checkbox
          label="Not observable"
          help="It takes no evidence in a network."
          checked={node.cost === 0}
          onChange={(isHidden) => set("cost", isHidden ? 0 : undefined)}
        />
        {node.cost !== 0 && (
          <NumberField
            label="Cost of observing it"
            help="The status line adds these up for what is observed."
            min={1}
            placeholder="1"
            value={node.cost}
            onChange={(cost) => set("cost", cost)}
            onClear={() => set("cost")}
          />
        )}
        <Picture {...fields} />
        {place && (
          <Columns>
            {(["x", "y"] as const).map((axis) => (
              <NumberField
                key={axis}
                label={`Location ${axis}`}
                hint={`Its place on the canvas, growing ${axis === "x" ? "to the right" : "downwards"}.`}
                value={Number(place[axis].toFixed(2))}
                onChange={(at) => set("location", { x: place.x, y: place.y, [axis]: at })}
              />
            ))}
          </Columns>
        )}
      </Disclosure>
    </Stack>
  );
}
