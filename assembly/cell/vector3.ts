import { F64 } from "../arrays";
import { Stack } from "../stack";

/** A point or direction in space, or the first of a row of them. In a plane, z is 0. */
@unmanaged
export class Vector3 {
  x: f64;
  y: f64;
  z: f64;


  @inline
  static row(stack: Stack, count: i32): Vector3 {
    return changetype<Vector3>(stack.reals(3 * count));
  }


  @inline
  static zero(stack: Stack): Vector3 {
    return Vector3.row(stack, 1).set(0, 0, 0);
  }

  /** The vector `index` places further on in the row. */
  @inline
  at(index: i32): Vector3 {
    return changetype<Vector3>(this.components.from(3 * index));
  }


  @inline
  get components(): F64 {
    return changetype<F64>(this);
  }


  @inline
  set(x: f64, y: f64, z: f64): Vector3 {
    this.x = x;
    this.y = y;
    this.z = z;
    return this;
  }


  @inline
  setDifference(a: Vector3, b: Vector3): Vector3 {
    return this.set(a.x - b.x, a.y - b.y, a.z - b.z);
  }


  @inline
  setScaled(factor: f64, a: Vector3): Vector3 {
    return this.set(factor * a.x, factor * a.y, factor * a.z);
  }


  @inline
  addScaled(factor: f64, a: Vector3): Vector3 {
    return this.set(this.x + factor * a.x, this.y + factor * a.y, this.z + factor * a.z);
  }

  /** Adds a × b. */
  @inline
  addCross(a: Vector3, b: Vector3): Vector3 {
    return this.set(this.x + a.y * b.z - a.z * b.y, this.y + a.z * b.x - a.x * b.z, this.z + a.x * b.y - a.y * b.x);
  }


  @inline
  dot(a: Vector3): f64 {
    return this.x * a.x + this.y * a.y + this.z * a.z;
  }

  /** this · (a − b) */
  @inline
  dotDifference(a: Vector3, b: Vector3): f64 {
    return this.x * (a.x - b.x) + this.y * (a.y - b.y) + this.z * (a.z - b.z);
  }


  @inline
  squaredDistance(a: Vector3): f64 {
    return (this.x - a.x) * (this.x - a.x) + (this.y - a.y) * (this.y - a.y) + (this.z - a.z) * (this.z - a.z);
  }

  /** Scales to unit length, and returns the length it had. */
  @inline
  normalize(): f64 {
    const length = sqrt(this.dot(this));
    this.setScaled(1 / length, this);
    return length;
  }
}

/** The area of the triangle a, b, c: positive if it runs counter-clockwise about the unit normal. */
@inline
export function signedArea(normal: Vector3, a: Vector3, b: Vector3, c: Vector3): f64 {
  const ux = b.x - a.x;
  const uy = b.y - a.y;
  const uz = b.z - a.z;
  const vx = c.x - a.x;
  const vy = c.y - a.y;
  const vz = c.z - a.z;
  return 0.5 * (normal.x * (uy * vz - uz * vy) + normal.y * (uz * vx - ux * vz) + normal.z * (ux * vy - uy * vx));
}
