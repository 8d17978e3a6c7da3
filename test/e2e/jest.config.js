module.exports = {
  rootDir: "../..",
  roots: ["<rootDir>/test/e2e"],
  transform: { "\\.tsx?$": ["ts-jest", { diagnostics: false }] },
  // Each file drives a browser of its own.
  maxWorkers: 2,
  testTimeout: 120_000,
};
