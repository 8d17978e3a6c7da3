import { expectClose } from "../../test/support/close";
import { describeWithReference, fsdaData, fsdaResult } from "../../test/support/reference";
import { assembleFit } from "../model/assemble-fit";
import { buildDesign } from "../model/design";
import { BOUNDED_RHO_FAMILIES, rhoForBreakdown } from "../rho";
import { fitTau } from ".";
import { sCriterion } from "./criteria";
import { mmEstimate, mmSettings } from "./mm";
import { smoothParts } from "./smooth-fit";
import { searchSmooth } from "./smooth-search";

describeWithReference("S, MM and tau against FSDA", () => {
  const cases = ["stars", "multiple_regression"].flatMap((name) =>
    BOUNDED_RHO_FAMILIES.map((rho) => ({ name, rho })),
  );

  test.each(cases)("$name, $rho", ({ name, rho }) => {
    const { x, y } = fsdaData(name);
    const expected = fsdaResult(`s-mm-tau-${name}`).fits.find((fit) => fit.rho === rho);
    const tau = fitTau({ x, y }, { rho });
    expectClose(tau.uncorrectedScale, expected.tau.scale, 1e-4);
    expectClose(tau.coefficients, expected.tau.beta, 1e-3);

    // FSDA's S scale divides by n where ours divides by n - p, so the search is given FSDA's target.
    const design = buildDesign({ x, y });
    const criterion = sCriterion(rhoForBreakdown(rho, 0.5), 0.5);
    const [best] = searchSmooth(design, criterion, mmSettings(design, { rho }));
    const start = { ...best, criterion, lossScale: best.objective, scale: best.objective };
    expectClose(best.objective * design.response.spread, expected.S.scale, 1e-4);

    for (const { eff, beta, robCov } of [expected.S, ...expected.MM]) {
      const settings = mmSettings(design, { rho, efficiency: eff });
      const estimate = eff ? mmEstimate(design, start, settings) : start;
      const fitWith = (standardErrors) =>
        assembleFit(design, smoothParts(design, estimate, { ...settings, standardErrors }), {});
      expectClose(fitWith("weighted").coefficients, beta, 1e-3);
      expectClose(fitWith("weighted").covariance, robCov.covrob1, 2e-3);
      expectClose(fitWith("unweighted").covariance, robCov.covrob, 2e-3);
    }
  });
});
