import fc from "fast-check";
import { expectClose } from "../../../test/support/close";
import { fixture } from "../../../test/support/reference";
import { seededRandom } from "../../core/random";
import { bonferroniBound, envelopes } from "../on-demand";
import { sizesFrom } from "../sizes";
import { Detector } from "./detect";
import { envelope } from "./envelope";

const regression = (dimension) => ({ kind: "regression", dimension }) as const;

describe("envelopes", () => {
  test.each(["regression", "multivariate"] as const)("match FSDA's: %s", (kind) => {
    const { prob, cases, bonferroni } = fixture("fsda-envelopes")[kind];
    const source = ({ n, p, v }) => ({ rowCount: n, law: { kind, dimension: p ?? v } });
    for (const item of cases) {
      const byLevel = prob.map((_, level) => item.envelope.map((row) => row[level]));
      expectClose(envelopes(source(item), item.m, prob), byLevel, 1e-7);
    }
    for (const item of bonferroni) expectClose(bonferroniBound(source(item), item.m), item.bound, 1e-7);
  });

  test("match R's quantile functions up to a full sheet", () => {
    for (const { n, p, m, level, envelope } of fixture("r-envelopes"))
      expectClose(envelopes({ rowCount: n, law: regression(p) }, [m], [level]), envelope, 1e-6);
  });

  test.each(["regression", "multivariate"] as const)("interpolate to 1e-6 at every size: %s", (kind) => {
    const law = { kind, dimension: 5 };
    for (const rowCount of [90, 333, 1_048_575]) {
      const sizes = sizesFrom(0, 60).flatMap((step) => {
        const offset = Math.floor((rowCount - 7) ** (step / 60));
        return [5 + offset, rowCount - offset];
      });
      const direct = [0.01, 0.99999].map((level) =>
        sizes.map((size) => envelope(law, level, size, rowCount)),
      );
      expectClose(envelopes({ law, rowCount }, sizes, [0.01, 0.99999]), direct, 1e-6);
    }
  });

  test("are missing where no row is left outside, and refuse a bad level", () => {
    const source = { rowCount: 50, law: regression(2) };
    expect(envelopes(source, [2, 50, 60], [0.99])).toEqual([[NaN, NaN, NaN]]);
    expect(() => envelopes(source, [10], [99])).toThrow(/level must be/);
  });
});

describe("the detection rule", () => {
  const { cases } = fixture("fsda-rule-curves");
  const judge = ({ n, p, init, mdr }) =>
    new Detector(regression(p), n).judge(Float64Array.from([...Array(init).fill(NaN), ...mdr]), init);

  test("gives FSDA's verdict on artificial curves", () => {
    for (const item of cases.filter((item) => !item.hasUnconfirmedSignal))
      expect(judge(item)).toEqual({ signalSize: item.signalStep, cleanSize: item.cleanSubsetSize });
  });

  test("resumes scanning after an unconfirmed signal, where FSDA always ends with an outlier", () => {
    for (const item of cases.filter((item) => item.hasUnconfirmedSignal)) {
      const endingWith = (last) => judge({ ...item, mdr: [...item.mdr.slice(0, -1), last] });
      expect(endingWith(3)).toEqual({ signalSize: null, cleanSize: item.n });
      expect(endingWith(9)).toEqual({ signalSize: item.n - 1, cleanSize: item.n - 1 });
    }
  });

  test("redraws envelopes as trying every sample size in turn does", () => {
    const law = regression(3);
    const rowCount = 120;
    const detector = new Detector(law, rowCount);
    const tryAll = (curve, signal) => {
      for (let sample = signal; sample <= rowCount; sample++)
        for (let size = signal - 1; size < sample; size++)
          if (curve[size] > envelope(law, size >= sample - 3 ? 0.99 : 0.999, size, sample)) return sample - 1;
      return rowCount - 1;
    };
    fc.assert(
      fc.property(fc.nat(), fc.integer({ min: 40, max: 110 }), (seed, peak) => {
        const random = seededRandom(seed);
        const height = 0.8 + random.uniform();
        const curve = new Float64Array(rowCount).map((_, size) =>
          size < 10
            ? NaN
            : detector.envelope(0.5)(size) +
              height * Math.exp(-(((size - peak) / 8) ** 2)) +
              0.05 * random.normal(),
        );
        const { signalSize, cleanSize } = detector.judge(curve, 10);
        expect(cleanSize).toBe(signalSize === null ? rowCount : tryAll(curve, signalSize));
      }),
    );
  });
});
