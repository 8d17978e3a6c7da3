export { AUTO_OPTIONS, type AutoFit, type AutoOptions, fitAuto } from "./fit";
export { SENSITIVITIES, type Sensitivity } from "../listing/sensitivity";
export type { AutoData } from "./input";
export type { AutoForm } from "./form";
export { type AutoPrediction, type AutoPredictOptions, predictAuto } from "./predict";
export type { SeriesForm } from "../series/form";
