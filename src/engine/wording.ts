/** "1 edge", "1,200 edges". */
export function countOf(count: number, singular: string, plural: string = `${singular}s`): string {
  return `${count.toLocaleString("en-US")} ${count === 1 ? singular : plural}`;
}

/** "A, B and C", or "A, B and 7 more" past `most` names. */
export function listOf(names: readonly string[], most: number = 8): string {
  const shown = names.length > most ? [...names.slice(0, most), `${names.length - most} more`] : names;
  return shown.length < 2 ? shown.join("") : `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}`;
}

/** What `inState` puts before the state. */
export function stateLead(name: string, state: string): string {
  return /^[<>=≤≥]/.test(state) ? `${name}: ` : `${name} = `;
}

/** "Rain = yes", but "Price: >20" for a state that has a sign of its own. */
export function inState(name: string, state: string): string {
  return stateLead(name, state) + state;
}
