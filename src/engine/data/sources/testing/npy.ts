interface NpyForm {
  type?: "<f8" | ">f8" | "<f4" | "<i2" | "|O";
  isFortran?: boolean;
}

/** A version 1 .npy file that holds `cells` in the order given. */
export function npyBytes(shape: readonly number[], cells: readonly number[], form: NpyForm = {}): Uint8Array {
  const { type = "<f8", isFortran = false } = form;
  const header = `{'descr': '${type}', 'fortran_order': ${isFortran ? "True" : "False"}, 'shape': (${shape.join(", ")}), }`;
  const head = `\x93NUMPY\x01\x00\x76\x00${header.padEnd(117)}\n`;
  const width = Number(type[2] ?? 8);
  const bytes = new Uint8Array(head.length + width * cells.length);
  bytes.set(Uint8Array.from(head, (character) => character.charCodeAt(0)));
  const view = new DataView(bytes.buffer, head.length);
  const setter = type === "<f4" ? "setFloat32" : type === "<i2" ? "setInt16" : "setFloat64";
  cells.forEach((cell, index) => view[setter](index * width, cell, type[0] === "<"));
  return bytes;
}
