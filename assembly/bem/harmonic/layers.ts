// The potentials of polynomial densities on a straight edge, for the kernel −ln|x − y| / 2π, in closed form.
// The edge is s ∈ [−1, 1], and a point is the complex number z in the same coordinate: the cell lies where Im z > 0.
import { F64 } from "../../arrays";
import { Vector3 } from "../../cell/vector3";
import { Stack } from "../../stack";

export const perTurn: f64 = 0.15915494309189535;

/** Beyond this |z|², the recurrence upward loses digits, and a series with the recurrence downward takes over. */
const farSquared = 16.0;

/** One edge, as seen from one point after another. */
@unmanaged
export class Layers {
  /** The densities are the powers of s up to this one. */
  order: i32;
  start: Vector3;
  /** Half of the edge. */
  halfX: f64;
  halfY: f64;
  halfSquared: f64;
  /** ln of half the length, in the scale where the cell has diameter 1/2 and the single layer is positive definite. */
  logHalf: f64;
  /** The parts of I_m = ∫ sᵐ / (s − z) ds. Im I_m / 2π is minus the double layer of sᵐ. */
  real: F64;
  imaginary: F64;
  /** The single layer of sᵐ over half the length, for m below the order. */
  single: F64;

  static create(stack: Stack, order: i32): Layers {
    const layers = stack.make<Layers>();
    layers.order = order;
    layers.real = stack.reals(order + 1);
    layers.imaginary = stack.reals(order + 1);
    layers.single = stack.reals(order);
    return layers;
  }

  choose(start: Vector3, end: Vector3, diameter: f64): void {
    this.start = start;
    this.halfX = 0.5 * (end.x - start.x);
    this.halfY = 0.5 * (end.y - start.y);
    this.halfSquared = this.halfX * this.halfX + this.halfY * this.halfY;
    this.logHalf = 0.5 * Math.log(this.halfSquared / (4 * diameter * diameter));
  }

  /** Re z, which is exactly ∓1 at the ends. */
  @inline
  along(point: Vector3): f64 {
    return ((point.x - this.start.x) * this.halfX + (point.y - this.start.y) * this.halfY) / this.halfSquared - 1;
  }

  /** Im z, which is exactly 0 at the ends. */
  @inline
  across(point: Vector3): f64 {
    return ((point.y - this.start.y) * this.halfX - (point.x - this.start.x) * this.halfY) / this.halfSquared;
  }

  /** Evaluates all potentials at z = x + iy. On the edge itself they are the limits from inside. */
  evaluate(x: f64, y: f64): void {
    const toEnd = max((x - 1) * (x - 1) + y * y, 1e-300);
    const toStart = max((x + 1) * (x + 1) + y * y, 1e-300);
    if (x * x + y * y > farSquared) this.fromAfar(x, y);
    else this.fromNear(x, y, 0.5 * Math.log(toEnd / toStart));
    // By parts: ∫ sᵐ ln|s − z| ds = (ln|1 − z| + (−1)ᵐ ln|1 + z| − Re I_(m+1)) / (m + 1).
    const evenEnds = 0.5 * Math.log(toEnd * toStart) + 2 * this.logHalf;
    for (let m = 0; m < this.order; m++) {
      this.single[m] = (perTurn * (this.real[m + 1] - (m & 1 ? this.real[0] : evenEnds))) / (m + 1);
    }
  }

  /** Sets the potentials that, with none from the other edges, give a share of the traces themselves at s. */
  takeTraces(s: f64, share: f64): void {
    for (let m = 0, power = share / perTurn; m <= this.order; m++, power *= s) {
      this.real[m] = 0;
      this.imaginary[m] = power;
      if (m < this.order) this.single[m] = 0;
    }
  }

  /** I_m = z I_(m−1) + ∫ sᵐ⁻¹ ds */
  @inline
  private fromNear(x: f64, y: f64, logRatio: f64): void {
    let real = logRatio;
    let imaginary = y != 0 ? Math.atan2(2 * y, (x - 1) * (x + 1) + y * y) : abs(x) < 1 ? Math.PI : 0;
    for (let m = 0; m <= this.order; m++) {
      this.real[m] = real;
      this.imaginary[m] = imaginary;
      real = x * real - y * imaginary + integralOfPower(m);
      imaginary = x * imaginary + y * this.real[m];
    }
  }

  /** The same recurrence backward, from a power so high that its I no longer counts. */
  @inline
  private fromAfar(x: f64, y: f64): void {
    const squared = x * x + y * y;
    const inverseX = x / squared;
    const inverseY = -y / squared;
    let real = 0.0;
    let imaginary = 0.0;
    for (let m = this.order + (squared > 400 ? 11 : 22); m >= 0; m--) {
      const rest = real - integralOfPower(m);
      real = rest * inverseX - imaginary * inverseY;
      imaginary = rest * inverseY + imaginary * inverseX;
      if (m > this.order) continue;
      this.real[m] = real;
      this.imaginary[m] = imaginary;
    }
  }
}

/** ∫ sᵐ ds over [−1, 1] */
@inline
function integralOfPower(m: i32): f64 {
  return m & 1 ? 0 : 2.0 / (m + 1);
}
