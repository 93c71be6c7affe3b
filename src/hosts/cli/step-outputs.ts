import { basename, dirname, join } from "node:path";
import type { Result, Step } from "../../analysis/result.js";
import { counted } from "../../base/wording.js";
import type { Series } from "../../formats/write/series.js";
import type { Disk } from "./disk.js";
import { tell, type Terminal } from "./terminal.js";

/** The `.pvd` files of `--out`, written as the run goes. Each is complete after every step, whatever ends the run. */
export class StepOutputs {
  private lastWasWritten = false;
  private count = 0;

  private constructor(
    private readonly series: ReadonlyMap<string, Series>,
    private readonly disk: Disk,
  ) {}

  static async among(names: readonly string[], disk: Disk): Promise<StepOutputs> {
    const series = new Map<string, Series>();
    for (const name of names.filter((each) => /\.pvd$/i.test(each))) {
      series.set(name, new (await import("../../formats/write/series.js")).Series(basename(name)));
    }
    return new StepOutputs(series, disk);
  }

  add(step: Step): void {
    const { geometry, fields } = step;
    this.lastWasWritten = geometry !== undefined && Object.keys(fields).length > 0;
    if (!geometry || !this.lastWasWritten) return;
    this.count++;
    for (const [name, series] of this.series) {
      const files = [series.add(geometry, step), series.collection()];
      this.disk.writeAll(files.map((file) => ({ ...file, name: join(dirname(name), file.name) })));
    }
  }

  /** Adds the last step if it is missing, and returns the names that need no more writing. */
  finish({ steps, geometry, fields }: Result, terminal: Terminal): string[] {
    if (this.count === 0) return [];
    if (!this.lastWasWritten) this.add({ probes: {}, ...steps?.at(-1), geometry, fields });
    for (const name of this.series.keys()) tell(terminal, `Wrote ${name}, with ${counted(this.count, "step")}.`);
    return [...this.series.keys()];
  }
}
