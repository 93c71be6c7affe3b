import type { Step } from "../../analysis/result.js";
import type { Mesh } from "../../mesh/mesh.js";
import type { OutputFile } from "../outputs.js";
import { writePvd, writeVtu } from "./vtu.js";

/** A ParaView collection that grows by a VTU file for each step or mode. */
export class Series {
  private readonly entries: { time: number; file: string }[] = [];

  /** The numbers in the files' names have at least so many `digits`, so that they sort in order. */
  constructor(
    private readonly name: string,
    private readonly digits = 4,
  ) {}

  add(geometry: Mesh, { fields, time, factor }: Step): OutputFile {
    const ordinal = String(this.entries.length + 1).padStart(this.digits, "0");
    const name = `${this.name.slice(0, this.name.lastIndexOf("."))}-${ordinal}.vtu`;
    this.entries.push({ time: time ?? factor ?? NaN, file: name.replace(/^.*[/\\]/, "") });
    return { name, contents: writeVtu(geometry, fields) };
  }

  /** ParaView sorts a series by time, so a load factor that turns back gives way to the step's number. */
  collection(): OutputFile {
    const { name, entries } = this;
    const ascending = entries.every(({ time }, index) => time > (entries[index - 1]?.time ?? -Infinity));
    return { name, contents: writePvd(ascending ? entries : entries.map(({ file }, i) => ({ time: i + 1, file }))) };
  }
}
