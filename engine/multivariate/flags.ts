export { cutoffLeaving, individualLimit } from "./cutoffs";
