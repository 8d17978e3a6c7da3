import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { runInNewContext } from "node:vm";

const DIST = join(__dirname, "../../dist");
const scripts = readdirSync(DIST).filter((file) => file.endsWith(".js"));
/** What our TypeScript settings allow, Safari 14.1 lacks, and the build neither rewrites nor supplies. */
const TOO_NEW =
  /\bstructuredClone\(|Object\.hasOwn\(|\.randomUUID\(|AbortSignal\.(any|timeout)\(|\.throwIfAborted\(|\.roundRect\(|\(\?<[=!]/g;

test.each(scripts)("%s uses nothing that Safari 14.1 lacks, and supplies `at`", (file) => {
  const script = readFileSync(join(DIST, file), "utf8");
  expect(script.match(TOO_NEW)).toBeNull();
  const withoutAt =
    "for (const kind of [Array, String, Object.getPrototypeOf(Int8Array)]) delete kind.prototype.at;";
  // Without a page or a worker around it the script soon throws, but only after its first lines.
  const tryAt = `${withoutAt} try { ${script}\n } catch {} [[1, 2].at(-1), "ab".at(0), Int8Array.of(3).at(-1), [1].at(-2)].join()`;
  expect(runInNewContext(tryAt)).toBe("2,a,3,");
});
