import { ArrowDown, ArrowUp } from "lucide-react";
import type { ReactElement } from "react";
import { Button, IconButton } from "../../../ui/button.tsx";
import { Row, Section, Spacer } from "../../../ui/layout.tsx";
import styles from "../wizard.module.css";

export function OrderEditor({
  states,
  onChange,
}: {
  states: readonly string[];
  onChange: (order: string[]) => void;
}): ReactElement {
  const swap = (index: number): void => onChange(states.with(index, states[index + 1]).with(index + 1, states[index]));
  return (
    <Section
      title="Order, lowest first"
      actions={
        <Button variant="quiet" onPress={() => onChange(states.toReversed())}>
          Reverse
        </Button>
      }
    >
      <ol className={styles.list}>
        {states.map((state, index) => (
          <li key={state}>
            <Row gap={1}>
              <span className="truncate">{state}</span>
              <Spacer />
              <IconButton
                icon={ArrowUp}
                label={`Move ${state} up`}
                isDisabled={index === 0}
                onPress={() => swap(index - 1)}
              />
              <IconButton
                icon={ArrowDown}
                label={`Move ${state} down`}
                isDisabled={index === states.length - 1}
                onPress={() => swap(index)}
              />
            </Row>
          </li>
        ))}
      </ol>
    </Section>
  );
}
