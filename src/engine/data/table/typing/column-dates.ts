import { type DateOrder, isDate, parseDate, parseStamp } from "../dates.ts";
import { type Content, firstWord } from "./content.ts";

export interface ColumnDates {
  /** Days since 1970-01-01 for each entry of the column's texts. Absent when the dates are numbers like 20240131. */
  days?: Float64Array;
  /** Absent when it makes no difference. */
  order?: DateOrder;
  /** A date that day-first and month-first both read, differently, in a column that both read in full. */
  ambiguous?: string;
}

const YEAR_LAST = /^\d\d?[-/.]\d\d?[-/.]/;

/** The dates of a column that holds nothing else. */
export function columnDates(content: Content, given: DateOrder | undefined): ColumnDates | undefined {
  const { values, wordCount, numberCount, column, wordCounts } = content;
  if (wordCount === 0) {
    return values?.every((value) => Number.isNaN(value) || !Number.isNaN(parseStamp(value))) ? {} : undefined;
  }
  if (numberCount > 0 || !isDate(firstWord(content))) return undefined;
  function read(order: DateOrder): Float64Array | undefined {
    const texts = column.texts ?? [];
    const days = new Float64Array(texts.length);
    for (let code = 0; code < texts.length; code++) {
      if (wordCounts[code] > 0 && Number.isNaN((days[code] = parseDate(texts[code], order)))) return undefined;
    }
    return days;
  }
  const yearLast = column.texts?.find((text, code) => wordCounts[code] > 0 && YEAR_LAST.test(text));
  if (!yearLast) {
    const days = read("dmy");
    return days && { days };
  }
  const preferred = given ?? (yearLast.includes("/") ? "mdy" : "dmy");
  const other = preferred === "mdy" ? "dmy" : "mdy";
  const [days, otherDays] = [read(preferred), read(other)];
  if (!days) return otherDays && { days: otherDays, order: other };
  const differing = given || !otherDays ? -1 : days.findIndex((day, code) => day !== otherDays[code]);
  return { days, order: preferred, ambiguous: column.texts?.[differing] };
}
