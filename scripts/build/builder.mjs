// Builds the builder's page, with every library inside it, into one flat folder that the server reads whole.
import { resolve } from "node:path";
import { build } from "vite";

await build({
  configFile: false,
  root: "src/builder/page",
  logLevel: "warn",
  // A test runner sets NODE_ENV, and React's development build must not ship because of it.
  define: { "process.env.NODE_ENV": '"production"' },
  esbuild: { jsx: "automatic", jsxDev: false },
  build: {
    outDir: resolve("dist/builder"),
    emptyOutDir: true,
    assetsDir: "",
    assetsInlineLimit: 0,
    target: "es2022",
    cssTarget: ["chrome123", "firefox120", "safari17.5"],
    modulePreload: false,
    chunkSizeWarningLimit: 1000,
    reportCompressedSize: false,
    rollupOptions: {
      // "use client" at the top of a library means nothing in a page with no server rendering.
      onwarn: (warning, warn) =>
        ["MODULE_LEVEL_DIRECTIVE", "SOURCEMAP_ERROR"].includes(warning.code) || warn(warning),
    },
  },
});
