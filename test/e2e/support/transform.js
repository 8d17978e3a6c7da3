// Some browser tests load the whole engine, which takes ts-jest ten seconds on a cold cache and esbuild two.
const { transformSync } = require("esbuild");

module.exports = {
  process(source, sourcefile) {
    const loader = sourcefile.endsWith("x") ? "tsx" : "ts";
    const options = {
      loader,
      sourcefile,
      format: "cjs",
      target: "node20",
      jsx: "automatic",
      sourcemap: true,
    };
    const { code, map } = transformSync(source, options);
    return { code, map };
  },
};
