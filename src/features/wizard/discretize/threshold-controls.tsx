import { ChevronLeft, ChevronRight, Maximize, Plus, Trash2, ZoomIn, ZoomOut } from "lucide-react";
import type { ReactElement } from "react";
import { Button, IconButton } from "../../../ui/button.tsx";
import { NumberField } from "../../../ui/fields.tsx";
import { Row, Spacer, Stack } from "../../../ui/layout.tsx";
import styles from "./discretize.module.css";
import type { ThresholdEditor } from "./use-threshold-editor.ts";

export function ZoomButtons({ editor }: { editor: ThresholdEditor }): ReactElement {
  return (
    <Row gap={1}>
      <IconButton icon={ZoomIn} label="Zoom in" onPress={() => editor.zoomBy(0.5)} />
      <IconButton icon={ZoomOut} label="Zoom out" isDisabled={!editor.isZoomed} onPress={() => editor.zoomBy(2)} />
      <IconButton icon={Maximize} label="Reset zoom" isDisabled={!editor.isZoomed} onPress={() => editor.zoomTo()} />
    </Row>
  );
}

/** Every threshold as a field, with buttons for what the chart does by gestures. */
export function ThresholdFields({ editor }: { editor: ThresholdEditor }): ReactElement {
  const { thresholds, selected } = editor;
  return (
    <Stack gap={1}>
      {thresholds.map((threshold, index) => (
        <div
          key={index}
          className={styles.thresholdField}
          data-selected={index === selected}
          onFocus={() => editor.select(index)}
        >
          <NumberField
            label={`Threshold ${index + 1}`}
            selfEvident
            inline
            value={threshold}
            onChange={(value) => editor.move(index, value, true)}
          />
          <IconButton icon={Trash2} label={`Remove threshold ${index + 1}`} onPress={() => editor.remove(index)} />
        </div>
      ))}
      <Row gap={1}>
        <Button icon={Plus} onPress={() => editor.add()}>
          Add threshold
        </Button>
        <Spacer />
        <IconButton
          icon={ChevronLeft}
          label="Previous threshold"
          isDisabled={selected <= 0}
          onPress={() => editor.select(selected - 1)}
        />
        <IconButton
          icon={ChevronRight}
          label="Next threshold"
          isDisabled={selected >= thresholds.length - 1}
          onPress={() => editor.select(selected + 1)}
        />
      </Row>
    </Stack>
  );
}

export const GESTURES = "Drag a threshold or use the arrow keys. Right-click adds or removes one. Ctrl+drag zooms.";
