import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/package/*.check.js"],
    globalSetup: ["test/package/install.js"],
    maxWorkers: 2,
    teardownTimeout: 60_000,
    reporters: ["verbose"],
    testTimeout: 150_000,
    hookTimeout: 150_000,
  },
});
