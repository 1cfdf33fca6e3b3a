// This build carries its WebAssembly inside it, so it loads the same way in Node, in a worker and offline.
declare module "sql.js/dist/sql-wasm-inline.js" {
  export { default } from "sql.js";
}
