export { PolyvemError, type ErrorCode } from "./base/error.js";
