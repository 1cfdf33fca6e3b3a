import type { Network } from "../../network/network.ts";
import type { InputFile } from "../../run.ts";
import { decodeText } from "../text.ts";
import { readBif } from "./bif.ts";
import { networkOfDraft } from "./draft.ts";

export async function readNetwork(file: InputFile): Promise<Network> {
  const source = { name: file.name, text: decodeText(file) };
  return networkOfDraft(source, readBif(source));
}
