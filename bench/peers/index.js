// The native tools that the benchmark runs beside Whence. docs/peers.md says how each is found and timed.
export { agrum } from "./agrum.js";
export { bnlearn } from "./bnlearn.js";
export { pandas } from "./pandas.js";
export { tetrad6, tetrad7 } from "./tetrad.js";
