import react from "@vitejs/plugin-react";
import { defineConfig, type ViteUserConfig } from "vitest/config";
import manifest from "./package.json" with { type: "json" };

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

const app: ViteUserConfig = {
  base: "./",
  plugins: [react()],
  worker: { format: "es" },
  build: { outDir: "dist/app", target: "es2023" },
  test: {
    projects: [
      {
        test: { name: "unit", include: ["src/**/*.test.ts"], exclude: ["**/*.reference.test.ts"], testTimeout: 60_000 },
      },
      { test: { name: "reference", include: ["src/**/*.reference.test.ts"], testTimeout: 300_000 } },
    ],
  },
};

export default defineConfig(({ mode }) => (mode === "engine" ? engine : app));
