const { availableParallelism } = require("node:os");

module.exports = {
  testPathIgnorePatterns: ["/node_modules/", "<rootDir>/test/e2e/"],
  modulePathIgnorePatterns: ["<rootDir>/lib/", "<rootDir>/dist/", "<rootDir>/.build/"],
  transform: { "\\.tsx?$": ["ts-jest", { diagnostics: false }] },
  // Looking up a global inside Jest's sandbox is slow enough to dominate numerical loops.
  sandboxInjectedGlobals: ["Math", "Number"],
  setupFiles: ["<rootDir>/test/support/seed-properties.ts"],
  // Jest would leave one of two cores idle.
  maxWorkers: Math.max(2, availableParallelism() - 1),
  testTimeout: 60_000,
};
