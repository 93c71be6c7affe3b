// The fields of a result on its mesh, with the controls that choose what is shown.
import type { Field } from "../../../form/field.js";
import { colorBar, colorScale } from "../../../formats/picture/colors.js";
import { svgDocument } from "../../../formats/picture/markup.js";
import * as quantities from "../../../formats/picture/quantities.js";
import { type Surface, surfaceOf } from "../../../formats/picture/surface.js";
import { type Range, rangeOf } from "../../../formats/picture/ticks.js";
import { cellCentroids } from "../../../mesh/geometry.js";
import type { Mesh } from "../../../mesh/mesh.js";
import { labeled, make, setOptions, toggle } from "../dom.js";
import type { Shift } from "./buffers.js";
import { fitOf } from "./fit.js";
import { farthestDisplacement, type Frame } from "./frames.js";
import { Stage } from "./stage.js";

interface Movement {
  shift?: Shift;
  scale: number;
  /** The shift to leave room for, if another frame's is larger. */
  farthest?: Shift;
}

const stepMilliseconds = 120;
/** The height of a relief, as a share of the body's size. */
const reliefShare = 0.18;

export class BodyView {
  readonly element: HTMLElement;
  private readonly controls = {
    field: make("select", { name: "field" }),
    frame: make("input", { name: "frame", type: "range", min: "0" }),
    cutAxis: make("select", { name: "cutAxis" }, ...["none", "x", "y", "z"].map((name) => new Option(name))),
    cutAt: make("input", { name: "cutAt", type: "range", min: "1", max: "100", ariaLabel: "Position of the cut" }),
    edges: make("input", { name: "edges", type: "checkbox", checked: true }),
    deform: make("input", { name: "deform", type: "checkbox", checked: true }),
    relief: make("input", { name: "relief", type: "checkbox" }),
    play: make("input", { name: "play", type: "checkbox" }),
  };
  private readonly caption = make("output");
  private readonly groups = {
    frame: labeled("", this.controls.frame, this.caption),
    play: toggle("Play", this.controls.play),
    cut: labeled("Cut", this.controls.cutAxis, this.controls.cutAt),
    deform: toggle("Deform", this.controls.deform),
    relief: toggle("Relief", this.controls.relief),
  };
  private readonly bar = make("div", { className: "color-bar" });
  private readonly remark = make("p", { className: "remark" });
  private readonly stage: Stage;
  private frames: Frame[] = [];
  private farthest?: Field;
  private cached?: { mesh: Mesh; cut: string; surface: Surface };
  private nextStep?: ReturnType<typeof setTimeout>;

  /** Throws where there is no WebGL. */
  constructor() {
    const ariaLabel = "The solution on its mesh. Arrow keys move the view, plus and minus zoom, and 0 resets it.";
    const canvas = make("canvas", { tabIndex: 0, role: "img", ariaLabel });
    this.stage = new Stage(canvas);
    const { frame, play, cut, deform, relief } = this.groups;
    const reset = make(
      "button",
      { type: "button", ariaLabel: "Reset the view", onclick: () => this.stage.resetView() },
      "Reset",
    );
    const choices = [labeled("Field", this.controls.field), cut, toggle("Edges", this.controls.edges), deform, relief];
    frame.classList.add("wide");
    this.element = make(
      "figure",
      { className: "card body-view", oninput: () => this.update() },
      make("div", { className: "toolbar" }, ...choices, reset),
      canvas,
      make("figcaption", {}, this.bar, this.remark),
      make("div", { className: "toolbar" }, frame, play),
    );
  }

  /** What the user has chosen stays, as long as the new frames are of the same kind. */
  show(frames: Frame[], fresh: boolean): void {
    const { frame, field, play } = this.controls;
    const [{ kind }] = frames;
    const restart = fresh || kind !== this.frames[0]?.kind;
    const followsLast = kind === "Step" && (restart || frame.value === frame.max);
    [this.frames, this.farthest] = [frames, undefined];
    frame.max = String(frames.length - 1);
    if (restart || followsLast) frame.value = followsLast ? frame.max : "0";
    if (restart) {
      field.replaceChildren();
      play.checked = kind === "Mode" && !matchMedia("(prefers-reduced-motion: reduce)").matches;
    }
    this.update();
    if (restart) this.stage.resetView();
  }

  private update(): void {
    const { field, edges, relief, play } = this.controls;
    const frame = this.frames[this.controls.frame.valueAsNumber];
    const { kind, mesh, state } = frame;
    const offered = quantities.quantitiesOf(state.fields);
    setOptions(
      field,
      offered.map(({ name }) => name),
    );
    const quantity = offered[field.selectedIndex];
    const values = quantity.values();
    const range = rangeOf(values);
    const signed = kind === "Mode" && (range[0] < 0 || (quantity === offered[0] && quantity.kind === "scalar"));
    const colors = colorScale(range, signed);
    const canLift = mesh.dimension === 2 && quantity.location === "vertex" && !quantities.displacementOf(state, mesh);
    const lifted = canLift && relief.checked;
    const {
      shift,
      scale,
      farthest = shift,
    } = lifted ? reliefOf(mesh, values, colors.range) : this.deformationOf(frame);
    const motion = kind === "Mode" && play.checked ? (signed ? "shape and colors" : "shape") : undefined;
    const seenIn = lifted ? 3 : mesh.dimension;
    const fit = fitOf(mesh, seenIn, farthest, motion ? [scale, -scale] : [scale]);
    this.stage.show(
      { mesh, surface: this.surfaceOf(mesh), location: quantity.location, values, range: colors.range, shift, fit },
      { colors, seenIn, edges: edges.checked, shiftScale: scale, motion },
    );
    // The ends of a diverging scale are not the extremes of the values.
    const bar = colorBar(colors, Math.min(460, Math.max(240, this.element.clientWidth - 48)), signed ? "" : undefined);
    this.bar.innerHTML = svgDocument(bar, `Color scale of ${quantity.caption}`);
    const stated = shift && !lifted && kind !== "Mode";
    // The size of a mode is arbitrary, so it has no unit.
    const name = kind === "Mode" ? `${quantity.name}, to an arbitrary scale` : quantity.caption;
    this.remark.textContent = [name, ...(stated ? [quantities.describeScale(scale)] : [])].join(" · ");
    this.offerControls(frame, canLift);
    this.scheduleStep(kind === "Step" && play.checked);
  }

  private offerControls({ kind, caption, mesh, state }: Frame, canLift: boolean): void {
    const { frame, play, cut, deform, relief } = this.groups;
    frame.hidden = play.hidden = kind === "Result";
    frame.children[0].textContent = kind;
    this.caption.value = this.controls.frame.ariaValueText = caption;
    cut.hidden = mesh.dimension === 2;
    this.controls.cutAt.hidden = this.controls.cutAxis.selectedIndex === 0;
    deform.hidden = !quantities.displacementOf(state, mesh);
    relief.hidden = !canLift;
  }

  /** All steps share the scale of the one that moves most, so that they can be compared. */
  private deformationOf({ kind, state, mesh }: Frame): Movement {
    const shift = quantities.displacementOf(state, mesh);
    if (!shift || !this.controls.deform.checked) return { scale: 0 };
    if (kind === "Mode") return { shift, scale: quantities.visibleScale(mesh, shift) };
    const farthest = (this.farthest ??= farthestDisplacement(this.frames)) ?? shift;
    const fits = farthest.values.length === shift.values.length;
    return { shift, scale: quantities.statedScale(mesh, farthest), farthest: fits ? farthest : shift };
  }

  private surfaceOf(mesh: Mesh): Surface {
    const axis = mesh.dimension === 3 ? this.controls.cutAxis.selectedIndex - 1 : -1;
    const share = this.controls.cutAt.valueAsNumber / 100;
    const cut = axis < 0 ? "" : `${axis} ${share}`;
    if (this.cached?.mesh !== mesh || this.cached.cut !== cut) {
      this.cached = { mesh, cut, surface: surfaceOf(mesh, axis < 0 ? undefined : behindPlane(mesh, axis, share)) };
    }
    return this.cached.surface;
  }

  private scheduleStep(playing: boolean): void {
    clearTimeout(this.nextStep);
    if (!playing) return;
    this.nextStep = setTimeout(() => {
      this.controls.frame.valueAsNumber = (this.controls.frame.valueAsNumber + 1) % this.frames.length;
      if (this.element.isConnected) this.update();
    }, stepMilliseconds);
  }
}

function reliefOf(mesh: Mesh, values: Float64Array, [low, high]: Range): Movement {
  const lifts = new Float64Array(3 * values.length);
  values.forEach((value, vertex) => (lifts[3 * vertex + 2] = (value - (low + high) / 2) / (high - low || 1)));
  return { shift: { values: lifts, components: 3 }, scale: 2 * reliefShare * quantities.diagonalOf(mesh) };
}

/** Keeps whole cells, on the far side from the starting view, which looks along +y. */
function behindPlane(mesh: Mesh, axis: number, share: number): (cell: number) => boolean {
  const sign = axis === 1 ? -1 : 1;
  const depths = cellCentroids(mesh)
    .filter((_, i) => i % 3 === axis)
    .map((value) => sign * value);
  const [far, near] = rangeOf(depths);
  return (cell) => depths[cell] - far <= (share + 1e-9) * (near - far);
}
