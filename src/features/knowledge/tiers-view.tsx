import { ArrowDown, ArrowUp, Plus, Trash2 } from "lucide-react";
import { useState, type ReactElement, type ReactNode } from "react";
import { countOf } from "../../engine/wording.ts";
import { Button, IconButton } from "../../ui/button.tsx";
import { Checkbox } from "../../ui/fields.tsx";
import { Row, Spacer } from "../../ui/layout.tsx";
import { VariableSearch } from "../../ui/variable-search.tsx";
import { Contradictions } from "./contradictions.tsx";
import { addTier, changeTier, moveToTier, NO_TIER, removeTier, shiftTier } from "./edits.ts";
import styles from "./knowledge.module.css";
import { TierBox, VariableChip } from "./tier-box.tsx";
import { WithKnowledge, type KnowledgeProps } from "./with-knowledge.tsx";

const MOST_CHIPS = 200;

function TierBoard(props: KnowledgeProps): ReactElement {
  const { record, names, report, matching } = props;
  const { tiers } = record.knowledge;
  const [selected, setSelected] = useState<ReadonlySet<string>>(new Set());
  const [search, setSearch] = useState("");
  const [focused, setFocused] = useState<string>();
  const isFound = (name: string): boolean => name.toLowerCase().includes(search.trim().toLowerCase());
  const untiered = names.filter((name, index) => report.constraints.tiers[index] === NO_TIER && isFound(name));

  function move(moved: string[], tier: number): void {
    moveToTier(record, moved, tier);
    setSelected(new Set());
  }

  function chipOf(name: string): ReactElement {
    const group = (): string[] => (selected.has(name) ? [...selected] : [name]);
    const matches = matching(name);
    return (
      <VariableChip
        key={name}
        name={name}
        note={
          matches.length === 0
            ? "not in the data"
            : name.includes("*") && matches[0] !== name
              ? countOf(matches.length, "variable")
              : undefined
        }
        isUnknown={matches.length === 0}
        isSelected={selected.has(name)}
        takesFocus={name === focused}
        group={group}
        onToggle={() =>
          setSelected(
            new Set(selected.has(name) ? [...selected].filter((other) => other !== name) : [...selected, name]),
          )
        }
        onDigit={(digit) => {
          setFocused(name);
          move(group(), digit - 1);
        }}
      />
    );
  }

  function chipsOf(members: string[], whenEmpty: string): ReactElement {
    return (
      <div className={styles.chips}>
        {members.slice(0, MOST_CHIPS).map(chipOf)}
        {members.length === 0 && <p className="muted">{search.trim() ? "No match" : whenEmpty}</p>}
        {members.length > MOST_CHIPS && (
          <p className="small muted">and {countOf(members.length - MOST_CHIPS, "other")}; search to find them</p>
        )}
      </div>
    );
  }

  function moveHere(tier: number): ReactNode {
    return selected.size > 0 && <Button onPress={() => move([...selected], tier)}>Move {selected.size} here</Button>;
  }

  return (
    <div className={styles.frame}>
      <div className={styles.board}>
        <TierBox label="No tier" className={styles.pool} onDropNames={(moved) => move(moved, NO_TIER)}>
          <Row className={styles.heading}>
            <h3>No tier</h3>
            <Spacer />
            {moveHere(NO_TIER) ||
              (untiered.length > 1 && (
                <Button variant="quiet" onPress={() => setSelected(new Set(untiered))}>
                  Select all
                </Button>
              ))}
          </Row>
          <VariableSearch value={search} onChange={setSearch} />
          {chipsOf(untiered, names.length === 0 ? "Choose a data set under Rules." : "Every variable has a tier.")}
        </TierBox>
        <div className={styles.tiers}>
          <p className="muted">
            Nothing can cause a variable in an earlier tier. Drag variables in, or click them and choose Move here. On a
            focused variable, the keys 1 to 9 pick its tier and 0 takes it out.
          </p>
          {tiers.map((tier, index) => (
            <TierBox key={index} label={`Tier ${index + 1}`} onDropNames={(moved) => move(moved, index)}>
              <Row gap={1} className={styles.heading}>
                <h3>Tier {index + 1}</h3>
                {tiers.length > 1 && (
                  <span className="small muted">
                    {index === 0 ? "· earliest" : index === tiers.length - 1 && "· latest"}
                  </span>
                )}
                <Spacer />
                {moveHere(index)}
                <IconButton
                  icon={ArrowUp}
                  label="Move tier earlier"
                  isDisabled={index === 0}
                  onPress={() => shiftTier(record, index, -1)}
                />
                <IconButton
                  icon={ArrowDown}
                  label="Move tier later"
                  isDisabled={index === tiers.length - 1}
                  onPress={() => shiftTier(record, index, 1)}
                />
                <IconButton icon={Trash2} label="Remove tier" onPress={() => removeTier(record, index)} />
              </Row>
              {chipsOf(tier.variables.filter(isFound), "Drop variables here")}
              <Row gap={4} wrap className="small muted">
                <Checkbox
                  label="No edges within this tier"
                  hint="No variable of this tier may be a direct cause of another in it."
                  checked={tier.forbidWithin ?? false}
                  onChange={(forbidWithin) => changeTier(record, index, { forbidWithin })}
                />
                {(index < tiers.length - 2 || tier.nextTierOnly) && (
                  <Checkbox
                    label="Causes only the next tier"
                    hint="No arrow may go from this tier past the next one."
                    checked={tier.nextTierOnly ?? false}
                    onChange={(nextTierOnly) => changeTier(record, index, { nextTierOnly })}
                  />
                )}
              </Row>
            </TierBox>
          ))}
          <TierBox label="New tier" className={styles.fresh} onDropNames={(moved) => move(moved, tiers.length)}>
            <Button
              variant="quiet"
              icon={Plus}
              onPress={() => (selected.size > 0 ? move([...selected], tiers.length) : addTier(record))}
            >
              {selected.size > 0 ? `Move ${selected.size} to a new tier` : "Add a tier"}
            </Button>
          </TierBox>
        </div>
      </div>
      <Contradictions {...props} />
    </div>
  );
}

export default function TiersView(): ReactElement {
  return <WithKnowledge view={TierBoard} />;
}
