import type { WhenceError } from "../../errors.ts";
import { damaged } from "./source.ts";

/** A cursor that refuses to pass the end of its bytes. */
export class ByteReader {
  readonly bytes: Uint8Array;
  readonly view: DataView;
  readonly fileName: string;
  readonly kind: string;
  offset: number = 0;
  littleEndian: boolean = true;

  constructor(bytes: Uint8Array, fileName: string, kind: string) {
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.fileName = fileName;
    this.kind = kind;
  }

  get remaining(): number {
    return this.bytes.length - this.offset;
  }

  damage(cause: string): WhenceError {
    return damaged(this.fileName, this.kind, cause);
  }

  /** A reader of other bytes from the same file. */
  over(bytes: Uint8Array): ByteReader {
    const reader = new ByteReader(bytes, this.fileName, this.kind);
    reader.littleEndian = this.littleEndian;
    return reader;
  }

  seek(offset: number): this {
    this.offset = 0;
    this.skip(offset);
    return this;
  }

  /** Moves on, and returns where it was. */
  skip(length: number): number {
    if (!(length >= 0 && length <= this.remaining))
      throw this.damage(`it is cut short or garbled near byte ${this.offset.toLocaleString("en-US")}`);
    this.offset += length;
    return this.offset - length;
  }

  take(length: number): Uint8Array {
    return this.bytes.subarray(this.skip(length), this.offset);
  }

  /** `count` fields of `width` bytes each. */
  fields(count: number, width: number): Uint8Array[] {
    const all = this.take(count * width);
    return Array.from({ length: count }, (_, index) => all.subarray(index * width, (index + 1) * width));
  }

  /** An unsigned integer of one to eight bytes, exact up to 2^53. */
  unsigned(width: number): number {
    const start = this.skip(width);
    let value = 0;
    for (let index = 0; index < width; index++)
      value = value * 256 + this.bytes[start + (this.littleEndian ? width - 1 - index : index)];
    return value;
  }

  int32(): number {
    return this.view.getInt32(this.skip(4), this.littleEndian);
  }

  float64(): number {
    return this.view.getFloat64(this.skip(8), this.littleEndian);
  }

  /** Moves past `text` if it comes next. */
  accept(text: string): boolean {
    if (!hasText(this.bytes, text, this.offset)) return false;
    this.offset += text.length;
    return true;
  }

  expect(text: string): void {
    if (!this.accept(text)) throw this.damage(`${text} is absent at byte ${this.offset.toLocaleString("en-US")}`);
  }
}

/** Whether the bytes at `offset` spell `text`, one byte to a character. */
export function hasText(bytes: Uint8Array, text: string, offset: number = 0): boolean {
  for (let index = 0; index < text.length; index++) if (bytes[offset + index] !== text.charCodeAt(index)) return false;
  return true;
}

export function joinBytes(chunks: readonly Uint8Array[]): Uint8Array {
  if (chunks.length === 1) return chunks[0];
  const joined = new Uint8Array(chunks.reduce((sum, chunk) => sum + chunk.length, 0));
  let offset = 0;
  for (const chunk of chunks) {
    joined.set(chunk, offset);
    offset += chunk.length;
  }
  return joined;
}

export type FieldDecoder = (field: Uint8Array) => string;

/** Decodes padded text fields. Without a known encoding, a field is UTF-8 if it can be, else Windows-1252. */
export function fieldDecoder(encoding?: string): FieldDecoder {
  const first = new TextDecoder(encoding ?? "utf-8", { fatal: encoding === undefined });
  const western = new TextDecoder("windows-1252");
  return (field) => {
    const end = field.indexOf(0);
    const bytes = end === -1 ? field : field.subarray(0, end);
    try {
      if (first.encoding !== western.encoding) return first.decode(bytes).trimEnd();
    } catch {
      // Not UTF-8.
    }
    // Streaming keeps Node 20 off its shortcut, which reads Windows-1252 as Latin-1.
    return western.decode(bytes, { stream: true }).trimEnd();
  };
}
