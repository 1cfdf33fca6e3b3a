// Zod tries `eval` once, which the content security policy reports as a violation. This is `z.config({ jitless: true })`,
// without loading Zod before it is needed.
const host = globalThis as { __zod_globalConfig?: { jitless?: boolean } };
(host.__zod_globalConfig ??= {}).jitless = true;
