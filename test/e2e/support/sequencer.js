const { readFileSync } = require("node:fs");
const { default: Sequencer } = require("@jest/test-sequencer");

const usesFixture = ({ path }) => readFileSync(path, "utf8").includes("support/fixture");

/** Files that can share a host follow one another. Those of the fixture are short, so they even out the end. */
module.exports = class extends Sequencer {
  sort(tests) {
    return tests.toSorted(
      (left, right) => usesFixture(left) - usesFixture(right) || left.path.localeCompare(right.path),
    );
  }
};
