import { expect, test } from "vitest";
import { sniffDiscoveryFile } from "./sniff.ts";

const sniff = (text: string) => sniffDiscoveryFile({ name: "pair.csv", bytes: new TextEncoder().encode(text) });

test("columns named cause and effect are edges, unless their rows repeat as cases do", () => {
  expect(sniff("Cause,Effect\nRain,Wet\nWet,Slip\n")).toBe("graph");
  expect(sniff(`Cause,Effect\n${"yes,high\nno,low\n".repeat(10)}`)).toBeUndefined();
});
