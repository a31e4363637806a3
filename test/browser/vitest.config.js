import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/browser/*.check.js"],
    globalSetup: ["test/browser/server.js"],
    maxWorkers: 2,
    reporters: ["verbose"],
    testTimeout: 90_000,
    hookTimeout: 90_000,
    expect: { poll: { timeout: 60_000 } },
  },
});
