import { formatNumber } from "../../../base/wording.js";
import { labeled, make } from "../dom.js";
import { type Edit, type Parameter, parametersOf, sliderRange } from "./edits.js";

/** A slider for each of the problem's `parameters`. They hold no state: moving one edits the text. */
export class Sliders {
  private parameters: Parameter[] = [];
  private rows: { input: HTMLInputElement; output: HTMLOutputElement }[] = [];
  private sliding = false;

  constructor(
    private readonly container: HTMLElement,
    private readonly edit: (edit: Edit) => void,
  ) {}

  follow(text: string): void {
    this.parameters = parametersOf(text);
    // While one is being moved its range must hold still.
    if (!this.sliding) this.rebuild();
    this.parameters.forEach(({ value, unit }, index) => {
      const { input, output } = this.rows[index];
      output.value = input.ariaValueText = `${formatNumber(value)} ${unit}`.trim();
    });
  }

  private rebuild(): void {
    this.rows = this.parameters.map((parameter, index) => {
      const [min, max, step] = Object.values(sliderRange(parameter)).map(String);
      const input = make("input", { type: "range", name: parameter.name, min, max, step });
      input.valueAsNumber = parameter.value;
      input.addEventListener("input", () => this.slide(index, input.valueAsNumber));
      return { input, output: make("output") };
    });
    this.container.hidden = this.rows.length === 0;
    this.container.replaceChildren(...this.rows.map(({ input, output }) => labeled(input.name, input, output)));
  }

  private slide(index: number, value: number): void {
    const { from, to } = this.parameters[index];
    this.sliding = true;
    this.edit({ from, to, insert: formatNumber(value, 10) });
    this.sliding = false;
  }
}
