import { I32 } from "../arrays";
import { Stack } from "../stack";
import { Loop } from "./polytope";
import { signedArea } from "./vector3";

/**
 * The corners of cornerCount − 2 triangles that tile a loop, by ear clipping. Corners in line may give triangles of no
 * area. Should round-off leave no ear, any corner is clipped: signed areas keep integrals of polynomials exact.
 */
export function triangulate(stack: Stack, loop: Loop): I32 {
  let count = loop.cornerCount;
  const triangles = stack.integers(3 * (count - 2));
  const ring = stack.integers(count);
  for (let i = 0; i < count; i++) ring[i] = i;
  for (let triangle = triangles; count > 2; count--, triangle = triangle.from(3)) {
    let ear = 1;
    while (count > 3 && ear <= count && !isEar(loop, ring, count, ear)) ear++;
    for (let i = 0; i < 3; i++) triangle[i] = ring[(ear - 1 + i) % count];
    for (let i = ear % count; i + 1 < count; i++) ring[i] = ring[i + 1];
  }
  return triangles;
}

function isEar(loop: Loop, ring: I32, count: i32, ear: i32): bool {
  const normal = loop.normal;
  const tolerance = 1e-13 * loop.area;
  const a = loop.corners.at(ring[ear - 1]);
  const b = loop.corners.at(ring[ear % count]);
  const c = loop.corners.at(ring[(ear + 1) % count]);
  if (signedArea(normal, a, b, c) <= tolerance) return false;
  for (let i = 2; i < count - 1; i++) {
    const other = loop.corners.at(ring[(ear + i) % count]);
    const least = min(signedArea(normal, a, b, other), signedArea(normal, b, c, other));
    if (min(least, signedArea(normal, c, a, other)) >= -tolerance) return false;
  }
  return true;
}
