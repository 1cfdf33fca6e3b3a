export interface Gpu {
  name: string;
  /** Emulated on the processor: right, but slow. */
  isSoftware: boolean;
}

let found: Promise<Gpu | undefined> | undefined;

async function requestGpu(): Promise<Gpu | undefined> {
  const gpu = typeof navigator === "undefined" ? undefined : navigator.gpu;
  const adapter = await gpu?.requestAdapter({ powerPreference: "high-performance" }).catch(() => null);
  if (!adapter) return undefined;
  const { vendor, architecture, description, isFallbackAdapter } = adapter.info;
  const name = description || `${vendor} ${architecture}`.trim() || "GPU";
  // Browsers from before `isFallbackAdapter` moved to the adapter's info tell it only by name.
  return { name, isSoftware: isFallbackAdapter || /swiftshader|llvmpipe|lavapipe|basic render/i.test(name) };
}

/** The WebGPU adapter of this page or worker, if it has one. */
export function findGpu(): Promise<Gpu | undefined> {
  return (found ??= requestGpu());
}
