import { examples } from "#catalog/examples";
import type { Result } from "../../../analysis/result.js";
import { PolyvemError } from "../../../base/error.js";
import { decodeText } from "../../../base/text.js";
import { byId } from "../dom.js";
import type { Schema } from "./completion.js";
import { downloadResult, save, type Solved } from "./downloads.js";
import { Editor } from "./editor.js";
import { meshFileEdit } from "./edits.js";
import { decodeLink, encodeLink } from "./link.js";
import { Output } from "./output.js";
import { type Job, Runner } from "./runner.js";
import { Sliders } from "./sliders.js";

const typingPauseMilliseconds = 450;
const firstExample = "heat-plate";

/** What a dropped mesh is solved with, if the problem on the page has no use for one. */
const problemForAnyMesh = "physics: diffusion\nmesh: {}\nsource: 1\nboundary:\n  - value: 0\n";

/** The state of the page: a problem's text, the files that it may read, and its last result. */
export class Playground {
  readonly output = new Output();
  readonly runner = new Runner({
    onStart: () => this.output.start(),
    onProgress: (progress) => this.output.advance(progress),
    onResult: (result, job) => this.showResult(result, job),
    onFailure: (error, job, line) => this.showFailure(error, job, line),
  });
  private readonly sliders = new Sliders(byId("sliders"), (edit) => this.editor.edit(edit));
  private readonly editor: Editor;
  private name = "";
  private files: Job["files"] = new Map();
  private solved?: Solved;
  private typingPause?: ReturnType<typeof setTimeout>;

  constructor(schema: Schema) {
    this.editor = new Editor(byId("editor"), schema, {
      onChange: (text, typed) => {
        this.sliders.follow(text);
        clearTimeout(this.typingPause);
        if (typed) this.typingPause = setTimeout(() => this.solve(), typingPauseMilliseconds);
        else this.solve();
      },
      onSubmit: () => this.solve(),
    });
  }

  solve(): void {
    clearTimeout(this.typingPause);
    this.runner.submit({ text: this.editor.text, files: this.files });
  }

  /** Opens what the address names: `#example=NAME`, or `#problem=…` with the example whose files it may read. */
  followAddress(): void {
    const asked = new URLSearchParams(location.hash.slice(1));
    const named = (wanted: string | null): (typeof examples)[number] | undefined =>
      examples.find(({ name }) => name === wanted);
    const { name, text, files } = named(asked.get("example")) ?? named(firstExample) ?? examples[0];
    const shared = asked.get("problem");
    byId<HTMLSelectElement>("examples").value = shared === null ? name : "";
    this.files = new Map(Object.entries(files));
    this.open(shared === null ? name : "shared", shared === null ? text : decodeLink(shared));
  }

  async share(): Promise<void> {
    const named = examples.find(({ files }) => Object.keys(files).some((name) => this.files.has(name)));
    history.replaceState(null, "", `#${named ? `example=${named.name}&` : ""}problem=${encodeLink(this.editor.text)}`);
    const dropped = [...this.files.values()].some((file) => typeof file !== "string");
    const caution = dropped ? " It does not hold the files that you opened." : "";
    try {
      await navigator.clipboard.writeText(location.href);
      this.output.say(`The link is copied.${caution}`);
    } catch {
      this.output.say(`The link is in the address bar.${caution}`);
    }
  }

  /** A problem replaces the text. A table is kept for it to name. Anything else becomes its mesh. */
  async take(dropped: File[]): Promise<void> {
    const read = await Promise.all(
      dropped.map(async (file) => [file.name, new Uint8Array(await file.arrayBuffer())] as const),
    );
    this.files = new Map([...this.files, ...read]);
    const problem = read.find(
      ([name, bytes]) => /\.(ya?ml|jsonc?)$/i.test(name) && decodeText(bytes).includes("physics"),
    );
    const [meshName] = read.find(([name]) => !/\.(csv|tsv|txt)$/i.test(name)) ?? [];
    if (problem) {
      byId<HTMLSelectElement>("examples").value = "";
      this.open(problem[0].replace(/\.\w+$/, ""), decodeText(problem[1]));
    } else if (meshName) this.useMesh(meshName);
    else this.solve();
  }

  async download(extension: string): Promise<void> {
    if (!this.solved) throw new PolyvemError("invalid", "There is no result to download yet.");
    await downloadResult(this.solved, extension);
  }

  downloadProblem(): void {
    save({ name: `${this.name}.yaml`, contents: this.editor.text });
  }

  private open(name: string, text: string): void {
    this.runner.cancel();
    this.output.finish("Solving…", true);
    [this.name, this.solved] = [name, undefined];
    this.editor.text = text;
  }

  private useMesh(name: string): void {
    const text = meshFileEdit(this.editor.text, name) ? this.editor.text : problemForAnyMesh;
    const edit = meshFileEdit(text, name);
    if (edit) this.open(this.name, text.slice(0, edit.from) + edit.insert + text.slice(edit.to));
  }

  private showResult(result: Result, { text }: Job): void {
    this.output.show(result, !this.solved);
    this.solved = { name: this.name, text, result };
    this.editor.mark();
  }

  private showFailure(error: unknown, job: Job, line: number | undefined): void {
    const known = error instanceof PolyvemError ? error : undefined;
    if (known?.code === "cancelled") return this.output.finish("Cancelled.", true);
    if (known?.partial) this.showResult(known.partial as Result, job);
    this.output.finish(known?.partial ? "These are the steps that did finish." : "Not solved.", !known?.partial);
    this.output.complain(error);
    if (job.text === this.editor.text) this.editor.mark(known?.message, line);
  }
}
