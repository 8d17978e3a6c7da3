export {
  FORWARD_SEARCH_OPTIONS,
  forwardSearch,
  type ForwardSearchFit,
  type ForwardSearchOptions,
} from "./forward-search";
export {
  bonferroniBound,
  ENVELOPE_LEVELS,
  envelopes,
  type EnvelopeSource,
  residualTrajectories,
  type TrajectoryRequest,
} from "./on-demand";
export type { RegressionTrace, StepFit } from "./regression-trace";
export { SIMULATED_LEVELS, simulatedEnvelopes, type SimulationOptions } from "./simulated-envelopes";
export type { Verdict } from "./rule/detect";
export type { Law } from "./rule/envelope";
export { type Membership, subsetAt } from "./search/path";
export {
  FORWARD_RULES,
  type ForwardRule,
  type SearchOptions,
  type SearchOutcome,
  type ForwardSettings,
} from "./settings";
export {
  distanceTrajectories,
  MULTIVARIATE_SEARCH_OPTIONS,
  multivariateForwardSearch,
  type MultivariateSearchFit,
  type MultivariateSearchOptions,
} from "./multivariate-search";
export {
  ADDED_VARIABLE_OPTIONS,
  type AddedVariableCurve,
  addedVariableT,
  type AddedVariableT,
} from "./models/added-variable";
export type { Candle } from "./models/candle";
export {
  MAX_SUBMODELS,
  modelEntrySizes,
  type ModelChoiceData,
  type ModelSelection,
  type RankedModel,
  SELECT_MODELS_OPTIONS,
  selectModels,
  type SelectModelsOptions,
} from "./models/select-models";
export {
  findGroups,
  findMultivariateGroups,
  GROUP_OPTIONS,
  type GroupCurve,
  groupMembership,
  type GroupOptions,
  type GroupPeak,
  type Groups,
  MULTIVARIATE_GROUP_OPTIONS,
} from "./groups/find-groups";
