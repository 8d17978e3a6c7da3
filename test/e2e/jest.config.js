module.exports = {
  rootDir: "../..",
  roots: ["<rootDir>/test/e2e"],
  transform: { "\\.tsx?$": "<rootDir>/test/e2e/support/transform.js" },
  // Some tests work out their expected values with the engine, which is slow to look up a global in the sandbox.
  sandboxInjectedGlobals: ["Math", "Number"],
  testEnvironment: "<rootDir>/test/e2e/support/environment.ts",
  // Each worker drives a browser of its own, and closes it a moment after its last file.
  // A test often waits for a frame or a timer, so two workers would not keep two cores busy.
  maxWorkers: 3,
  workerGracefulExitTimeout: 10_000,
  openHandlesTimeout: 10_000,
  testTimeout: 120_000,
};
