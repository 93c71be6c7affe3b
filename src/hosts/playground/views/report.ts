// The script of a report.
import { unpackResult } from "../../../formats/report/packing.js";
import { byId } from "../dom.js";
import { ResultView } from "./result-view.js";

const result = unpackResult(byId("result").textContent);
new ResultView(byId("views")).show(result, true);
