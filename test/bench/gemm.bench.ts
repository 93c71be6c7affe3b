// The packed f64x2 matrix product, packing included, against a tiled one in plain JavaScript.
import { withArena } from "../../src/kernel/load.js";
import { checkError, cpuSeconds, runInChild, type Benchmark } from "./harness.js";

const size = 480;
const repeats = 20;

/** Times C = A Aᵀ for a(i, k) = i + k, whose entries are known. `multiply` returns a way to read them. */
function time(multiply: (a: Float64Array) => (i: number, j: number) => number) {
  const a = Float64Array.from({ length: size * size }, (_, index) => Math.floor(index / size) + (index % size));
  const [sum, squares] = [(size * (size - 1)) / 2, ((size - 1) * size * (2 * size - 1)) / 6];
  let [seconds, error] = [Infinity, 0];
  for (let repeat = 0; repeat < repeats; repeat++) {
    const started = cpuSeconds();
    const entry = multiply(a);
    seconds = Math.min(seconds, cpuSeconds() - started);
    for (let i = 0; i < size; i++) {
      for (let j = 0; j < size; j++) error += Math.abs(entry(i, j) - (size * i * j + (i + j) * sum + squares));
    }
  }
  return { seconds, error };
}

export function timeKernel() {
  return withArena((arena) => {
    const [packed, c] = [arena.reals(size * size), arena.reals(size * size)];
    const indexOf = (i: number, j: number) => (i & ~3) * size + 4 * j + (i & 3);
    const run = 128;
    return time((a) => {
      const [strips, product] = [packed.view, c.view.fill(0)];
      for (let i = 0; i < size; i++) for (let k = 0; k < size; k++) strips[indexOf(i, k)] = a[i * size + k];
      for (let j = 0; j < size; j += run) {
        for (let i = 0; i < size; i += 4) {
          const [left, right, target] = [packed.part(i * size), packed.part(j * size), c.part(indexOf(i, j))];
          arena.kernels.subtractProduct(size, left, right, 4 * size, 0, target, 0, Math.min(run, size - j));
        }
      }
      return (i, j) => -product[indexOf(i, j)];
    });
  });
}

/** Rows i and i + 1 of C = A Aᵀ, in tiles of two by two. */
function multiplyRows(n: number, a: Float64Array, c: Float64Array, i: number) {
  for (let j = 0; j < n; j += 2) {
    let c00 = 0,
      c01 = 0,
      c10 = 0,
      c11 = 0;
    for (let left = i * n, right = j * n, end = left + n; left < end; left++, right++) {
      const a0 = a[left];
      const a1 = a[left + n];
      const b0 = a[right];
      const b1 = a[right + n];
      c00 += a0 * b0;
      c01 += a0 * b1;
      c10 += a1 * b0;
      c11 += a1 * b1;
    }
    c[i * n + j] = c00;
    c[i * n + j + 1] = c01;
    c[(i + 1) * n + j] = c10;
    c[(i + 1) * n + j + 1] = c11;
  }
}

export function timeJavaScript() {
  const c = new Float64Array(size * size);
  return time((a) => {
    for (let i = 0; i < size; i += 2) multiplyRows(size, a, c, i);
    return (i, j) => c[i * size + j];
  });
}

export default {
  packages: [],
  cases: {
    [`${size} by ${size}`]: () => {
      const [ours, peer] = [timeKernel, timeJavaScript].map((work) => runInChild(import.meta.url, work).result);
      checkError("polyvem", ours.error, 0);
      checkError("JavaScript", peer.error, 0);
      return [{ measure: "warm, s", ours: ours.seconds, peer: peer.seconds, peerName: "JavaScript", target: 1 / 3 }];
    },
  },
} satisfies Benchmark;
