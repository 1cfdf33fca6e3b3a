import { errorAtLine } from "../errors.ts";
import type { Knowledge } from "../knowledge/knowledge.ts";
import type { InputFile } from "../run.ts";
import { listOf } from "../wording.ts";
import { splitRows } from "./factor-model-file.ts";
import { decodeText } from "./text.ts";

/** What a config.ini asks for, as a job of copula factor PC. */
export interface GalainaConfig {
  parameters: Record<string, unknown>;
  /** Absent when the bootstrap is off. */
  replicates?: number;
  seed: number;
  title?: string;
  /** The names, without their folders, of the files that it refers to. */
  files: { data: string[]; factors: string[]; blacklist?: string };
  /** The settings that have no counterpart. */
  warnings: string[];
}

const SECTION =
  /^\s*\[(copula_factor_algorithm|edge_weight_algorithm|pc_algorithm|input_paths_and_related_parameters)\]/m;

/** The only values of these settings that there are here, the first being Galaina's default. */
const FIXED: Record<string, readonly string[]> = {
  indepTest: ["gaussCItest"],
  "skel.method": ["stable", "stable.fast"],
  u2pd: ["relaxed"],
  "solve.confl": ["true"],
  fixedGaps: ["NULL"],
  fixedEdges: ["NULL"],
};

export function isGalainaConfig(head: InputFile): boolean {
  return SECTION.test(decodeText(head));
}

/** Galaina's keys are distinct across its sections, so the sections are not kept. */
class Settings {
  private readonly entries = new Map<string, { value: string; line: number }>();
  private readonly fileName: string;

  constructor(file: InputFile) {
    this.fileName = file.name;
    for (const [index, line] of decodeText(file)
      .split("\n")
      .map((text) => text.trim())
      .entries()) {
      if (/^([;#]|\[.*\]|$)/.test(line)) continue;
      const [, key, value] = /^([^=:]+?)\s*[=:]\s*(.*)$/.exec(line) ?? [];
      if (!key)
        throw errorAtLine(
          "invalid-config",
          file.name,
          index + 1,
          'this is not a setting. Write "name = value", or start a comment with ";".',
        );
      this.entries.set(key.toLowerCase(), {
        value: value.replace(/(?<=\S)\s+[;#].*$/, "").replace(/^"(.*)"$/, "$1"),
        line: index + 1,
      });
    }
  }

  text(key: string): string | undefined {
    return this.entries.get(key.toLowerCase())?.value || undefined;
  }

  refuse(key: string, remedy: string): never {
    const { value, line } = this.entries.get(key.toLowerCase())!;
    throw errorAtLine("invalid-config", this.fileName, line, `${key} is "${value}". ${remedy}`);
  }

  count(key: string, byDefault: number, least: number = 0, most: number = 1_000_000): number {
    const value = Number(this.text(key) ?? byDefault);
    return Number.isInteger(value) && value >= least && value <= most
      ? value
      : this.refuse(key, `Give a whole number from ${least} to ${most.toLocaleString("en-US")}.`);
  }

  flag(key: string, byDefault: boolean): boolean {
    const text = this.text(key);
    if (text === undefined) return byDefault;
    return (
      /^(true|t|yes|on|1)$/i.test(text) ||
      (!/^(false|f|no|off|0)$/i.test(text) && this.refuse(key, "Give true or false."))
    );
  }
}

function baseName(path: string): string {
  return path.trim().replace(/^.*[\\/]/, "");
}

export function readGalainaConfig(file: InputFile): GalainaConfig {
  const settings = new Settings(file);
  const sweeps = settings.count("gibbs_sampling_n", 1000, 20);
  const burnIn = settings.count("gibbs_burn_in_n", 500);
  if (burnIn >= sweeps)
    settings.refuse(
      settings.text("gibbs_burn_in_n") ? "gibbs_burn_in_n" : "gibbs_sampling_n",
      `The burn-in of ${burnIn} must be shorter than the ${sweeps} sweeps.`,
    );
  const alpha = Number(settings.text("alpha")?.replace(",", ".") ?? 0.05);
  if (!(alpha > 0 && alpha < 1)) settings.refuse("alpha", "Give a number between 0 and 1.");
  const isConservative = settings.flag("conservative", false);
  const isMajority = settings.flag("maj.rule", !isConservative);
  if (isConservative && isMajority)
    settings.refuse("conservative", "It excludes maj.rule: set one of the two to false.");

  const unmatched = Object.entries(FIXED).flatMap(([key, values]) => {
    const text = key === "solve.confl" ? String(settings.flag(key, true)) : (settings.text(key) ?? values[0]);
    return values.some((value) => value.toLowerCase() === text.toLowerCase())
      ? []
      : `${key} = ${values[0]} (not ${text})`;
  });
  if (!isConservative && !isMajority) unmatched.push("maj.rule = true (not false)");
  const namesIn = (key: string): string[] =>
    settings
      .text(key)
      ?.split(settings.text("ls_separator_str") ?? ",")
      .map(baseName) ?? [];
  const blacklist = settings.text("input_path_directed_edges_blacklist");
  return {
    parameters: {
      alpha,
      sweeps,
      burnIn,
      colliderRule: isConservative ? "conservative" : "majority",
      depth: /^inf$/i.test(settings.text("m.max") ?? "Inf") ? -1 : settings.count("m.max", 0),
      effectiveN: settings.count("causal_discovery_observation_n", 0, 0, 1e9),
      forbiddenEdges: "discard",
    },
    replicates: settings.count("bootstrap_n", 10, 0, 100_000) || undefined,
    seed:
      settings.count("gibbs_first_random_seed_n", 365, 0, 2 ** 31) +
      settings.count("bootstrap_first_random_seed_n", 100, 0, 2 ** 31),
    title: settings.text("core_plot_title_str"),
    files: {
      data: namesIn("input_data_ls"),
      factors: namesIn("input_factor_ls"),
      blacklist: blacklist && baseName(blacklist),
    },
    warnings:
      unmatched.length > 0
        ? [`${file.name} asks for settings that Whence does not have. It runs with ${listOf(unmatched)}.`]
        : [],
  };
}

/** A CSV of from,to names, as the edges that knowledge forbids. */
export function readBlacklist(file: InputFile): Knowledge {
  const text = decodeText(file);
  for (const delimiter of [",", ";", "\t", "|"]) {
    const { rows, unclosedAt } = splitRows(text, delimiter);
    const titlesOf = (cells: string[]): number[] =>
      ["from", "to"].map((title) => cells.findIndex((cell) => cell.toLowerCase() === title));
    const start = rows.findIndex(({ cells }) => !titlesOf(cells).includes(-1));
    if (start === -1) continue;
    if (unclosedAt)
      throw errorAtLine("invalid-knowledge", file.name, unclosedAt, "a quotation mark is not closed. Close it.");
    const forbidden = rows.slice(start + 1).map(({ line, cells }) => {
      const [from, to] = titlesOf(rows[start].cells).map((column) => cells[column]);
      if (!from || !to)
        throw errorAtLine(
          "invalid-knowledge",
          file.name,
          line,
          "an edge needs two names. Give both, or remove the line.",
        );
      return { from, to };
    });
    return { tiers: [], forbidden, required: [] };
  }
  throw errorAtLine("invalid-knowledge", file.name, 1, 'the header is missing. Start the blacklist with "from,to".');
}
