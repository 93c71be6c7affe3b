export { PolyvemError, type ErrorCode } from "./base/error.js";
export { init } from "./kernel/load.js";
