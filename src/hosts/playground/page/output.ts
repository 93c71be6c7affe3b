import type { Result } from "../../../analysis/result.js";
import type { Progress } from "../../../base/monitor.js";
import { formatNumber } from "../../../base/wording.js";
import { describeSize, titleOf } from "../../../formats/picture/quantities.js";
import { findingsHtml, warningsHtml } from "../../../formats/report/sections.js";
import { byId } from "../dom.js";
import { ResultView } from "../views/result-view.js";

/** A solve that ends sooner shows no progress, so that a slider does not make the page flicker. */
const quietMilliseconds = 250;

/** The side of the page that shows what became of a problem. */
export class Output {
  private readonly view = new ResultView(byId("views"));
  private readonly progress = byId<HTMLProgressElement>("progress");
  private quiet?: ReturnType<typeof setTimeout>;

  start(): void {
    this.progress.removeAttribute("value");
    this.quiet ??= setTimeout(() => {
      this.progress.hidden = byId("cancel").hidden = false;
      this.say("Solving…");
    }, quietMilliseconds);
  }

  advance({ stage, fraction }: Progress): void {
    this.progress.value = fraction;
    if (!this.progress.hidden) this.say(`Solving: ${stage}`);
  }

  show(result: Result, fresh: boolean): void {
    const units = result.units ? " · SI units" : "";
    this.finish(
      `${titleOf(result)} · ${describeSize(result)}${units} · solved in ${formatNumber(result.timings.total, 2)} s`,
      false,
    );
    this.view.show(result, fresh);
    byId("warnings").innerHTML = warningsHtml(result);
    byId("findings").innerHTML = findingsHtml(result);
  }

  /** `stale` dims a result that no longer belongs to the text. */
  finish(status: string, stale: boolean): void {
    clearTimeout(this.quiet);
    this.quiet = undefined;
    this.progress.hidden = byId("cancel").hidden = byId("error").hidden = true;
    byId("output").classList.toggle("stale", stale);
    this.say(status);
  }

  say(status: string): void {
    byId("status").textContent = status;
  }

  complain(error: unknown): void {
    Object.assign(byId("error"), {
      hidden: false,
      textContent: error instanceof Error ? error.message : String(error),
    });
  }
}
