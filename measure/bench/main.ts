// From the repository root.
import { cpus } from "node:os";
import { parseArgs } from "node:util";
import { checkChoice, checkInteger } from "../../engine/core/options";
import { countOf } from "../../engine/core/wording";
import { CASES } from "./cases";
import { JOB_FLAG, runJob } from "./measure";
import { gitRevision, workingTree } from "./revision";
import { measureRobustbase, robustbaseVersion } from "./robustbase";

const USAGE = `Usage: npm run bench -- [case …] [--against revision] [--rounds 3]\nCases: ${Object.keys(CASES).join(", ")}.`;

function report(): void {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { against: { type: "string" }, rounds: { type: "string", default: "3" } },
  });
  const names = positionals.map((name) => checkChoice("A case", name, Object.keys(CASES)));
  const version = robustbaseVersion();
  const field = {
    rounds: checkInteger("--rounds", Number(values.rounds), 1, 99),
    ours: workingTree(),
    earlier: values.against === undefined ? undefined : gitRevision(values.against),
    robustbase: version ? measureRobustbase : undefined,
  };
  console.log(`${cpus()[0]?.model}, ${cpus().length} cores; Node ${process.version}.`);
  console.log(
    version ? `${version}.` : "R with robustbase was not found, so the comparisons with it are left out.",
  );
  console.log("Times are processor time: the median over data sets, each fitted once.");
  console.log(`A ratio to R or to another revision is the median of ${countOf(field.rounds, "round")}.`);
  console.log("An objective column counts the data sets on which ours is lower / the same / higher.");
  for (const name of names.length > 0 ? names : Object.keys(CASES))
    console.log(`\n## ${name}\n\n${CASES[name](field)}`);
}

const [flag, job, bundle] = process.argv.slice(2);
if (flag === JOB_FLAG) console.log(JSON.stringify(runJob(JSON.parse(job), bundle)));
else {
  try {
    report();
  } catch (error) {
    console.error(`${error instanceof Error ? error.message : error}\n${USAGE}`);
    process.exitCode = 1;
  }
}
