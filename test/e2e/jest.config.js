module.exports = {
  rootDir: "../..",
  roots: ["<rootDir>/test/e2e"],
  transform: { "\\.tsx?$": "<rootDir>/test/e2e/support/transform.js" },
  // Some tests work out their expected values with the engine, which is slow to look up a global in the sandbox.
  sandboxInjectedGlobals: ["Math", "Number"],
  // Each file drives a browser of its own.
  maxWorkers: 2,
  testTimeout: 120_000,
};
