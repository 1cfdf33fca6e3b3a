export const DEFAULT_MISSING_CODES: readonly string[] = [
  ..."NA N/A NaN nan null NULL NR ? . * #N/A #NULL! #DIV/0! #VALUE!".split(" "),
  // What C runtimes and pandas write, which Galaina also takes as missing.
  ..."n/a #NA -NaN -nan 1.#IND -1.#IND 1.#QNAN -1.#QNAN".split(" "),
  "#N/A N/A",
  "",
];
export const DEFAULT_FILTERED_CODES: readonly string[] = ["FV"];
export const DEFAULT_INTEGER_THRESHOLD = 5;
export const DEFAULT_MAX_STATES = 100;
export const DEFAULT_SEED = 1;
