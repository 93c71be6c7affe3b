import type { Result } from "../../../analysis/result.js";
import { drawPlot, type Plot, plotsOf } from "../../../formats/picture/chart.js";
import { svgDocument } from "../../../formats/picture/markup.js";
import { bodyPictureHtml } from "../../../formats/report/sections.js";
import { make } from "../dom.js";
import { BodyView } from "./body-view.js";
import { framesOf } from "./frames.js";

/** The pictures of a result, in the playground and in a report. */
export class ResultView {
  private readonly bodySlot = make("div");
  private readonly chartSlot = make("div", { className: "charts" });
  private readonly bodyView = tryBodyView();
  private plots: Plot[] = [];
  private chartsWidth = 0;

  constructor(container: HTMLElement) {
    container.replaceChildren(this.bodySlot, this.chartSlot);
    new ResizeObserver(() => {
      if (container.clientWidth !== this.chartsWidth) requestAnimationFrame(() => this.drawCharts());
      this.chartsWidth = container.clientWidth;
    }).observe(container);
  }

  /** `fresh` says that this is another problem, so that the view and the choice of field start over. */
  show(result: Result, fresh: boolean): void {
    const frames = framesOf(result);
    if (this.bodyView && frames.length > 0) {
      // Putting it in again would take the focus from its controls.
      if (!this.bodyView.element.isConnected) this.bodySlot.replaceChildren(this.bodyView.element);
      this.bodyView.show(frames, fresh);
    } else {
      this.bodySlot.innerHTML = bodyPictureHtml(result);
    }
    this.plots = plotsOf(result.tables);
    this.drawCharts();
  }

  /** Charts are drawn at the width that they get, so that their text keeps its size. */
  private drawCharts(): void {
    const holders = this.plots.map(() => make("div"));
    this.chartSlot.replaceChildren(...holders.map((holder) => make("figure", { className: "card" }, holder)));
    const figures = this.plots.map((plot, i) => drawPlot(plot, Math.max(240, holders[i].clientWidth)));
    figures.forEach((figure, i) => (holders[i].innerHTML = svgDocument(figure, this.plots[i].title)));
  }
}

/** Without WebGL, a still picture stands in. */
function tryBodyView(): BodyView | undefined {
  try {
    return new BodyView();
  } catch {
    return undefined;
  }
}
