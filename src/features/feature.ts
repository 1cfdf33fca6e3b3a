import type { LucideIcon } from "lucide-react";
import type { ComponentType } from "react";
import type { InputFile } from "../engine/run.ts";
import type { Item } from "../project/project.ts";
import type { Action } from "../ui/menu.tsx";
import type { Sketch } from "./start/sketches.ts";

/** A tab of the centre or of the side panel. Its component, usually `lazy`, reads the project store itself. */
export interface Pane {
  id: string;
  label: string;
  /** Lower comes first. */
  order: number;
  shows: (openItem: Item | undefined) => boolean;
  component: ComponentType;
}

export interface Opener {
  /** Judges by content: `head` holds the first 256 kB of the file. */
  recognises: (head: InputFile) => boolean | Promise<boolean>;
  /** What it throws is shown to the user. */
  open: (file: File) => unknown;
}

export interface Example {
  title: string;
  question: string;
  /** Where the data came from. */
  credit: string;
  order: number;
  sketch?: Sketch;
  /** `script` names a file of `tours/scripts`. */
  tour?: { topic: string; script: string };
  /** The files are opened as if they had been dropped. */
  load: () => Promise<File | File[]>;
}

export interface Starter extends Action {
  icon: LucideIcon;
  /** Offered only inside a project, not on the start screen. */
  needsProject?: boolean;
}

/** How a feature plugs into the shell. The start screen loads every descriptor, so they import only light modules. */
export interface Feature {
  tabs?: Pane[];
  panels?: Pane[];
  /** Sees the dropped files first, opens those that belong together, and returns the others. */
  claim?: (files: readonly File[]) => Promise<File[]>;
  /** For dropped files. */
  openers?: Opener[];
  /** Takes the dropped files that no opener recognised. */
  openTables?: (files: File[]) => unknown;
  examples?: Example[];
  /** Ways to make something new, on the start screen and in the project's Add menu. */
  starters?: Starter[];
  /** Main actions on the open item, as buttons beside the tabs. */
  actions?: (item: Item) => Starter[];
  /** Further entries of an item's menu in the project list. */
  itemActions?: (item: Item) => Action[];
  /** Entries of the Export menu for the open item. */
  exports?: (item: Item) => Action[];
  /** Entries of the Export menu for the project as a whole. */
  projectExports?: Action[];
  /** Called when a project has been opened. */
  onOpen?: () => void;
  /** Entries of the Settings menu. */
  settings?: Action[];
  /** Shown on the start screen, under the examples. */
  startSections?: ComponentType[];
  /** Always mounted, for dialogs. */
  overlays?: ComponentType[];
  /** Opens an item from the project list, when `openItem` is not the way. Says whether it did. */
  reveal?: (item: Item) => boolean;
}
