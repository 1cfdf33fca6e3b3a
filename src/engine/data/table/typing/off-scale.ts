import { distinctValues } from "./content.ts";

/** A scale from 0 to 10 and a few codes. */
const MOST_VALUES = 15;
const CUSTOMARY_CODE = /^(?:-\d+|[89]|(\d)\1+|9+[5-8])$/;

/** The customary codes, such as −1, 9 or 98, that lie apart from an unbroken run of whole numbers. */
export function codesOffScale(values: Float64Array): number[] {
  const levels = [...distinctValues(values, MOST_VALUES)].sort((a, b) => a - b);
  const start = levels.findIndex((level) => level >= 0);
  if (levels.length > MOST_VALUES || start === -1 || !levels.every(Number.isInteger)) return [];
  const scale = levels.slice(start).filter((level, step) => level === levels[start] + step);
  // As in −2, −1, 1, 2.
  const isBipolar = levels.includes(-1) && (scale[0] === 0 || scale.every((level) => levels.includes(-level)));
  const apart = levels.slice(isBipolar ? start : 0).filter((level) => !scale.includes(level));
  if (scale.length < 2 || !apart.every((level) => CUSTOMARY_CODE.test(String(level)))) return [];
  // A lone value may be the tail of a count.
  return apart.filter((level) => values.indexOf(level) !== values.lastIndexOf(level));
}
