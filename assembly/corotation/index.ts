export { corotate } from "./corotate";
