// npm run bench -- [case …], from the repository root.
import { cpus } from "node:os";
import { CASES } from "./cases";
import { JOB_FLAG, runJob } from "./measure";
import { measureRobustbase, robustbaseVersion } from "./robustbase";

function report(names: readonly string[]): void {
  const version = robustbaseVersion();
  console.log(`${cpus()[0]?.model}, ${cpus().length} cores; Node ${process.version}.`);
  console.log(
    version ? `${version}.` : "R with robustbase was not found, so the comparisons with it are left out.",
  );
  console.log("Times are processor time: the median over data sets, each fitted once.");
  for (const name of names)
    console.log(`\n## ${name}\n\n${CASES[name](version ? measureRobustbase : undefined)}`);
}

const args = process.argv.slice(2);
const unknown = args.find((name) => !Object.hasOwn(CASES, name));
if (args[0] === JOB_FLAG) console.log(JSON.stringify(runJob(JSON.parse(args[1]))));
else if (unknown === undefined) report(args.length > 0 ? args : Object.keys(CASES));
else {
  console.error(`There is no case "${unknown}". The cases are ${Object.keys(CASES).join(", ")}.`);
  process.exitCode = 1;
}
