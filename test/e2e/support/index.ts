/** For scripts and tests alike. Tests also have `useHost` in ./use-host, which needs Jest. */
export { type HostOptions, openHost, type TestHost } from "./driver";
export { poll, pollEqual } from "./poll";
