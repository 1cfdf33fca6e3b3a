import { WhenceError } from "../../errors.ts";
import type { InputFile } from "../../run.ts";
import { countOf } from "../../wording.ts";
import { ByteReader } from "./byte-reader.ts";
import { checkTableSize, widenSingle } from "./columns.ts";
import type { SourceColumn, SourceColumns } from "./source.ts";

type CellReader = (view: DataView, offset: number, isLittle: boolean) => number;

function halfFloat(bits: number): number {
  const [sign, exponent, fraction] = [bits >> 15 ? -1 : 1, (bits >> 10) & 31, (bits & 1023) / 1024];
  if (exponent === 31) return fraction === 0 ? sign * Infinity : NaN;
  return sign * (exponent === 0 ? fraction * 2 ** -14 : (1 + fraction) * 2 ** (exponent - 15));
}

/** By NumPy's letter for the kind and its width in bytes. */
const CELL_READERS: Record<string, CellReader | undefined> = {
  f8: (view, at, isLittle) => view.getFloat64(at, isLittle),
  f4: (view, at, isLittle) => widenSingle(view.getFloat32(at, isLittle)),
  f2: (view, at, isLittle) => halfFloat(view.getUint16(at, isLittle)),
  i8: (view, at, isLittle) => Number(view.getBigInt64(at, isLittle)),
  i4: (view, at, isLittle) => view.getInt32(at, isLittle),
  i2: (view, at, isLittle) => view.getInt16(at, isLittle),
  i1: (view, at) => view.getInt8(at),
  u8: (view, at, isLittle) => Number(view.getBigUint64(at, isLittle)),
  u4: (view, at, isLittle) => view.getUint32(at, isLittle),
  u2: (view, at, isLittle) => view.getUint16(at, isLittle),
  u1: (view, at) => view.getUint8(at),
  b1: (view, at) => view.getUint8(at),
};

function readHeader(reader: ByteReader): { type: string; isFortran: boolean; shape: number[] } {
  reader.expect("\x93NUMPY");
  const [major] = reader.take(2);
  const text = new TextDecoder().decode(reader.take(reader.unsigned(major === 1 ? 2 : 4)).subarray(0, 1 << 16));
  const sizes = /["']shape["']:\s*\(([\d\s,L]*)\)/.exec(text)?.[1];
  const order = /["']fortran_order["']:\s*(True|False)/.exec(text)?.[1];
  if (sizes === undefined || !order) throw reader.damage("its header gives no shape or order");
  return {
    type: /["']descr["']:\s*["']([^"']*)["']/.exec(text)?.[1] ?? "records",
    isFortran: order === "True",
    shape: (sizes.match(/\d+/g) ?? []).map(Number),
  };
}

/** An array of subjects × times × variables as a long table, or one of rows × variables as it stands. */
export function readNpy({ name, bytes }: InputFile): SourceColumns {
  const reader = new ByteReader(bytes, name, "NumPy file");
  const { type, isFortran, shape } = readHeader(reader);
  const readCell = /^[<>|=][a-z]\d$/.test(type) ? CELL_READERS[type.slice(1)] : undefined;
  if (!readCell) {
    throw new WhenceError(
      "unsupported-format",
      `${name} holds cells of the type ${type}, and only real numbers can be read. Save the array after astype(float).`,
    );
  }
  if (shape.length < 2 || shape.length > 3 || shape.includes(0)) {
    throw new WhenceError(
      "unsupported-format",
      `${name} has the shape (${shape.join(", ")}). Save an array of subjects × times × variables, or of rows × variables.`,
    );
  }
  const [subjects, times, variables] = shape.length === 3 ? shape : [shape[0], 1, shape[1]];
  const [rows, width, isLittle] = [subjects * times, Number(type[2]), type[0] !== ">"];
  checkTableSize(name, rows, variables);
  const start = reader.skip(rows * variables * width);
  const columns = Array.from({ length: variables }, (_, variable): SourceColumn => {
    const values = new Float64Array(rows);
    for (let row = 0; row < rows; row++) {
      const cell = isFortran
        ? Math.floor(row / times) + subjects * ((row % times) + times * variable)
        : row * variables + variable;
      values[row] = readCell(reader.view, start + cell * width, isLittle);
    }
    return { name: `Var${variable}`, values };
  });
  if (shape.length === 2) return { rows, columns, notes: [] };
  columns.push(
    { name: "RID", role: "subject", values: new Float64Array(rows).map((_, row) => Math.floor(row / times)) },
    { name: "Year", role: "time", values: new Float64Array(rows).map((_, row) => row % times) },
  );
  const sizes = [countOf(subjects, "subject"), countOf(times, "time"), countOf(variables, "variable")];
  return { rows, columns, notes: [`The array is read as ${sizes.join(" × ")}.`] };
}
