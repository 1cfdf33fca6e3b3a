import { newerFormatError } from "../engine/errors.ts";
import type { Project } from "./project.ts";

/** Entry k takes a project from format version k + 1 to the next. */
const MIGRATIONS: readonly ((project: Project) => Project)[] = [];

export const FORMAT_VERSION: number = MIGRATIONS.length + 1;

/** A stored project in today's format. One from a newer release is refused, and stays as it is. */
export function migrate(project: Project, formatVersion: number): Project {
  if (formatVersion > FORMAT_VERSION) throw newerFormatError(project.name, formatVersion, FORMAT_VERSION);
  return MIGRATIONS.slice(formatVersion - 1).reduce((migrated, step) => step(migrated), project);
}
