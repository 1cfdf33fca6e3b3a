import react from "@vitejs/plugin-react";
import type { Plugin } from "vite";
import { VitePWA } from "vite-plugin-pwa";
import { defineConfig, type ViteUserConfig } from "vitest/config";
import manifest from "./package.json" with { type: "json" };
import securityHeaders from "./scripts/security-headers.json" with { type: "json" };

const engine: ViteUserConfig = {
  publicDir: false,
  build: {
    outDir: "dist/engine",
    target: "es2023",
    minify: false,
    lib: { entry: "src/engine/index.ts", formats: ["es"], fileName: "index" },
    rolldownOptions: {
      external: (id) =>
        id.startsWith("node:") ||
        Object.keys(manifest.dependencies).some((name) => id === name || id.startsWith(`${name}/`)),
    },
  },
};

// In the page itself, so that it holds on any host from the first visit. The dev server needs inline scripts.
const contentSecurityPolicy: Plugin = {
  name: "content-security-policy",
  apply: "build",
  transformIndexHtml: () => [
    {
      tag: "meta",
      attrs: { "http-equiv": "Content-Security-Policy", content: securityHeaders["Content-Security-Policy"] },
      injectTo: "head-prepend",
    },
  ],
};

// The benchmarks reach the worker pools through this file, and so time the very chunks that the app runs.
const workersEntry: Plugin = {
  name: "workers-entry",
  apply: "build",
  buildStart() {
    this.emitFile({ type: "chunk", id: "src/app/bench-entry.ts", fileName: "workers.js", preserveSignature: "strict" });
  },
};

const offline = VitePWA({
  strategies: "injectManifest",
  srcDir: "src/app",
  filename: "service-worker.ts",
  injectRegister: false,
  injectManifest: {
    globPatterns: ["**/*"],
    globIgnores: ["**/*.{woff,ttf,webmanifest}"],
    maximumFileSizeToCacheInBytes: 2e7,
    rollupFormat: "iife",
  },
  includeManifestIcons: false,
  manifest: {
    name: "Whence",
    short_name: "Whence",
    description: "A causal modelling studio. Your data never leaves the device.",
    theme_color: "#ffffff",
    background_color: "#f6f7f9",
    file_handlers: [
      { action: "./", accept: { "text/csv": [".csv", ".tsv"], "application/x-whence+zip": [".whence"] } },
    ],
    launch_handler: { client_mode: "focus-existing" },
    icons: [
      { src: "icon.svg", sizes: "any", type: "image/svg+xml" },
      { src: "icon-192.png", sizes: "192x192", type: "image/png" },
      { src: "icon-512.png", sizes: "512x512", type: "image/png" },
      { src: "icon-maskable.png", sizes: "512x512", type: "image/png", purpose: "maskable" },
    ],
  },
});

const app: ViteUserConfig = {
  base: "./",
  plugins: [react(), contentSecurityPolicy, workersEntry, offline],
  worker: { format: "es" },
  build: {
    outDir: "dist/app",
    target: "es2023",
    cssTarget: ["chrome123", "firefox120", "safari17.5"],
    assetsInlineLimit: 0,
    license: { fileName: "licences.md" },
    reportCompressedSize: false,
    chunkSizeWarningLimit: 2000,
    // jsPDF loads these only to render HTML, which Whence never asks of it.
    rolldownOptions: { external: ["canvg", "html2canvas"] },
  },
  test: {
    maxWorkers: "100%",
    projects: [
      {
        test: { name: "unit", include: ["src/**/*.test.ts"], exclude: ["**/*.reference.test.ts"], testTimeout: 60_000 },
      },
      { test: { name: "reference", include: ["src/**/*.reference.test.ts"], testTimeout: 300_000 } },
    ],
  },
};

export default defineConfig(({ mode }) => (mode === "engine" ? engine : app));
