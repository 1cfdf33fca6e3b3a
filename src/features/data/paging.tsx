import { ChevronLeft, ChevronRight } from "lucide-react";
import { useMemo, useState, type ReactElement } from "react";
import { IconButton } from "../../ui/button.tsx";
import { TextField } from "../../ui/fields.tsx";
import { formatNumber } from "../../ui/format.ts";
import { Row, Spacer } from "../../ui/layout.tsx";

const FEW = 9;

/** One page of the indices of the columns that match a search, and the controls that choose it. */
export function usePaging(
  columns: readonly { name: string }[],
  size: number,
): { shown: number[]; controls?: ReactElement } {
  const [search, setSearch] = useState("");
  const [wantedPage, setPage] = useState(0);
  const found = useMemo(() => {
    const wanted = search.trim().toLowerCase();
    return [...columns.keys()].filter((index) => columns[index].name.toLowerCase().includes(wanted));
  }, [columns, search]);
  const start = size * Math.max(0, Math.min(wantedPage, Math.ceil(found.length / size) - 1));
  const shown = useMemo(() => found.slice(start, start + size), [found, start, size]);
  if (columns.length <= FEW && search === "") return { shown };
  const end = start + shown.length;
  const controls = (
    <Row>
      <TextField
        label="Find a column"
        hideLabel
        type="search"
        placeholder="Find a column"
        value={search}
        onChange={(text) => {
          setSearch(text);
          setPage(0);
        }}
      />
      {found.length === 0 && <span className="muted">No column has that in its name.</span>}
      <Spacer />
      {found.length > size && (
        <>
          <span className="small muted numeric">
            {formatNumber(start + 1)}–{formatNumber(end)} of {formatNumber(found.length)}
          </span>
          <IconButton
            icon={ChevronLeft}
            label="Previous columns"
            isDisabled={start === 0}
            onPress={() => setPage(start / size - 1)}
          />
          <IconButton
            icon={ChevronRight}
            label="Next columns"
            isDisabled={end === found.length}
            onPress={() => setPage(start / size + 1)}
          />
        </>
      )}
    </Row>
  );
  return { shown, controls };
}
