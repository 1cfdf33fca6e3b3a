import { expect, test } from "vitest";
import { decodeText } from "./text.ts";

const decode = (...parts: (string | number)[]) =>
  decodeText({
    name: "f",
    bytes: Buffer.concat(parts.map((part) => (typeof part === "string" ? Buffer.from(part) : Buffer.of(part)))),
  });

test("one stray Windows byte leaves the UTF-8 around it intact", () => {
  expect(decode("Größe --> Café\n// ", 0x96, " note")).toBe("Größe --> Café\n// – note");
});

test("Windows-1252 that happens to hold a UTF-8 pair is still Windows-1252", () => {
  expect(decode(0x84, "Ma", 0xdf, 0x93, " f", 0xfc, "r")).toBe("„Maß“ für");
});
