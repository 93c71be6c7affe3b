// The script of a worker in a browser.
import type { Endpoint } from "comlink";
import { serve } from "./serve.js";

// The DOM's types describe `self` as a window, whose `postMessage` differs.
serve(self as unknown as Endpoint);
