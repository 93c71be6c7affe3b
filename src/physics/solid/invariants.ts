// Measures of a stress that do not depend on the axes. Each takes its six components at every point.

export function vonMises([xx, yy, zz, yz, xz, xy]: readonly Float64Array[]): Float64Array {
  const values = new Float64Array(xx.length);
  for (let i = 0; i < values.length; i++) {
    const normal = (xx[i] - yy[i]) ** 2 + (yy[i] - zz[i]) ** 2 + (zz[i] - xx[i]) ** 2;
    values[i] = Math.sqrt(normal / 2 + 3 * (yz[i] ** 2 + xz[i] ** 2 + xy[i] ** 2));
  }
  return values;
}

/** The largest, the middle and the least. Jacobi's rotations keep all digits where two are equal, as a cubic does not. */
export function principalValues(tensor: readonly Float64Array[]): Float64Array[] {
  const [largest, middle, least] = [0, 1, 2].map(() => new Float64Array(tensor[0].length));
  const entries = new Float64Array(6);
  for (let i = 0; i < largest.length; i++) {
    for (let k = 0; k < 6; k++) entries[k] = tensor[k][i];
    diagonalize(entries);
    const [a, b, c] = [entries[0], entries[1], entries[2]];
    largest[i] = Math.max(a, b, c);
    middle[i] = Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
    least[i] = Math.min(a, b, c);
  }
  return [largest, middle, least];
}

/** In Voigt's order, entry 3 + r couples the two axes other than r. */
function diagonalize(entries: Float64Array): void {
  let size = 0;
  for (let k = 0; k < 6; k++) size += Math.abs(entries[k]);
  for (let r = 2, settled = 0; settled < 3; r = (r + 1) % 3) {
    const coupling = entries[3 + r];
    settled++;
    if (!(Math.abs(coupling) > 1e-15 * size)) continue;
    const p = (r + 1) % 3;
    const q = (r + 2) % 3;
    const cotangent = (entries[q] - entries[p]) / (2 * coupling);
    const tangent = (cotangent < 0 ? -1 : 1) / (Math.abs(cotangent) + Math.sqrt(cotangent * cotangent + 1));
    const cosine = 1 / Math.sqrt(tangent * tangent + 1);
    const withP = entries[3 + q];
    entries[p] -= tangent * coupling;
    entries[q] += tangent * coupling;
    entries[3 + r] = 0;
    entries[3 + q] = cosine * (withP - tangent * entries[3 + p]);
    entries[3 + p] = cosine * (entries[3 + p] + tangent * withP);
    settled = 1;
  }
}
