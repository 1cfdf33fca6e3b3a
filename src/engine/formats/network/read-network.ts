import { gunzip } from "../../data/sources/gzip.ts";
import { WhenceError } from "../../errors.ts";
import type { Network } from "../../network/network.ts";
import type { InputFile } from "../../run.ts";
import { decodeText, withDecodingWarnings } from "../text.ts";
import { readBif } from "./bif.ts";
import { networkOfDraft, type NetworkDraft } from "./draft.ts";
import { readHugin } from "./hugin.ts";
import { readNetica } from "./netica.ts";
import { readNetworkJson } from "./quantum-json.ts";
import { isGzip, sniffNetwork, type NetworkFormat } from "./sniff.ts";
import type { Source } from "./source.ts";
import { readXdsl } from "./xdsl.ts";
import { declaredEncoding, decodeAsDeclared, parseXml } from "./xml.ts";
import { readXmlbif } from "./xmlbif.ts";

const READERS: Record<Exclude<NetworkFormat, "json">, (source: Source) => NetworkDraft | Promise<NetworkDraft>> = {
  bif: readBif,
  net: readHugin,
  dne: readNetica,
  xmlbif: async (source) => readXmlbif(source, await parseXml(source)),
  xdsl: async (source) => readXdsl(source, await parseXml(source)),
};

function formatOf(file: InputFile): NetworkFormat {
  const sniffed = sniffNetwork(file);
  if (sniffed) return sniffed;
  const extension = /\.(\w+)(\.gz)?$/.exec(file.name)?.[1].toLowerCase() ?? "";
  // The reader that the name suggests can point at the line that is wrong.
  if (Object.hasOwn(READERS, extension) && file.bytes.length > 0) return extension as NetworkFormat;
  if (extension === "neta") {
    throw new WhenceError(
      "unsupported-network",
      `${file.name} is in Netica's binary format. In Netica, save it as a .dne text file.`,
    );
  }
  const cause = file.bytes.length === 0 ? "is empty" : "does not begin like a Bayesian network";
  throw new WhenceError(
    "unknown-format",
    `${file.name} ${cause}. Open a BIF, XMLBIF, Hugin NET, GeNIe XDSL or Netica DNE file.`,
  );
}

/** Reads BIF, XMLBIF, Hugin NET, GeNIe XDSL, Netica DNE or Whence's JSON, gzipped or not. The content tells which. */
export async function readNetwork(file: InputFile): Promise<Network> {
  const plain = isGzip(file.bytes) ? gunzip(file) : file;
  const format = formatOf(plain);
  if (format === "json") return withDecodingWarnings(readNetworkJson(plain), plain);
  const declared = declaredEncoding(plain);
  const source = { name: file.name, text: declared ? decodeAsDeclared(plain, declared) : decodeText(plain) };
  const network = networkOfDraft(source, await READERS[format](source));
  return declared ? network : withDecodingWarnings(network, plain);
}
