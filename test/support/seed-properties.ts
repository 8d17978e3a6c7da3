import fc from "fast-check";

fc.configureGlobal({ seed: 20_061_229, numRuns: 25 });
