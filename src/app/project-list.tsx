import {
  BookOpen,
  Boxes,
  ChartNoAxesColumn,
  Ellipsis,
  FlaskConical,
  GitCompareArrows,
  ListFilter,
  MessageSquareText,
  PenLine,
  Plus,
  Presentation,
  Table2,
  Waypoints,
  type LucideIcon,
} from "lucide-react";
import { useState, type ReactElement } from "react";
import { isActive, jobOf, useJobs } from "../project/jobs.ts";
import type { Item, ItemKind } from "../project/project.ts";
import { editItem, removeItem, useItems, useOpenItem } from "../project/store.ts";
import { IconButton } from "../ui/button.tsx";
import { RenameDialog } from "../ui/dialog.tsx";
import { Spinner } from "../ui/feedback.tsx";
import { Menu } from "../ui/menu.tsx";
import { notify } from "../ui/toast-store.ts";
import { offered, reveal } from "./features.ts";
import { chooseFiles } from "./open-files.ts";
import styles from "./project-list.module.css";

interface Group {
  kind: ItemKind;
  title: string;
  icon: LucideIcon;
}

const GROUPS: readonly Group[] = [
  { kind: "dataset", title: "Data sets", icon: Table2 },
  { kind: "factor-model", title: "Factor models", icon: Boxes },
  { kind: "knowledge", title: "Knowledge", icon: BookOpen },
  { kind: "run", title: "Runs", icon: Waypoints },
  { kind: "graph", title: "Graphs", icon: PenLine },
  { kind: "pipeline", title: "Network tools", icon: ListFilter },
  { kind: "comparison", title: "Comparisons", icon: GitCompareArrows },
  { kind: "model", title: "Models", icon: ChartNoAxesColumn },
  { kind: "answer", title: "Answers", icon: MessageSquareText },
  { kind: "saved-view", title: "Saved views", icon: Presentation },
  { kind: "lab", title: "Labs", icon: FlaskConical },
];

function remove(item: Item): void {
  removeItem(item);
  notify(`${item.name} was deleted. Undo brings it back.`);
}

function ItemRow({ item, icon: Icon }: { item: Item; icon: LucideIcon }): ReactElement {
  const isOpen = useOpenItem()?.id === item.id;
  const isWorking = useJobs((jobs) => {
    const job = jobOf(item.id, jobs);
    return job !== undefined && isActive(job);
  });
  const [isRenaming, setIsRenaming] = useState(false);
  const actions = [
    { label: "Rename…", run: () => setIsRenaming(true) },
    ...offered((feature) => feature.itemActions?.(item)),
    { label: "Delete", danger: true, run: () => remove(item) },
  ];
  const rename = (name: string): void => editItem(item, `Rename ${item.name}`, (draft) => void (draft.name = name));
  return (
    <li className={styles.row}>
      <button
        type="button"
        className={styles.open}
        aria-current={isOpen || undefined}
        title={item.name}
        onClick={() => reveal(item)}
      >
        {isWorking ? <Spinner /> : <Icon />}
        <span className="truncate">{item.name}</span>
      </button>
      <Menu actions={actions}>
        <IconButton icon={Ellipsis} label={`Actions for ${item.name}`} />
      </Menu>
      {isRenaming && <RenameDialog name={item.name} onRename={rename} onClose={() => setIsRenaming(false)} />}
    </li>
  );
}

function ItemGroup({ kind, title, icon }: Group): ReactElement | null {
  const items = useItems(kind);
  if (items.length === 0) return null;
  return (
    <section>
      <h3>{title}</h3>
      <ul aria-label={title}>
        {items.map((item) => (
          <ItemRow key={item.id} item={item} icon={icon} />
        ))}
      </ul>
    </section>
  );
}

export function ProjectList(): ReactElement {
  return (
    <nav className={styles.list} aria-label="Project" data-editing-only>
      <div className={styles.top}>
        <h2>Project</h2>
        <Menu actions={[{ label: "Open a file…", run: chooseFiles }, ...offered((feature) => feature.starters)]}>
          <IconButton icon={Plus} label="Add to the project" />
        </Menu>
      </div>
      <div className={styles.groups}>
        {GROUPS.map((group) => (
          <ItemGroup key={group.kind} {...group} />
        ))}
      </div>
    </nav>
  );
}
