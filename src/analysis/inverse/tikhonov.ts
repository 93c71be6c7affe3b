// The small dense problem (L + α I) c = m that is left once the source is written in the measurements' representers.
import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { invalid } from "../../base/error.js";
import { formatNumber } from "../../base/wording.js";

const noisePath = ["analysis", "alpha", "noise"];

export class Tikhonov {
  private readonly values: number[];
  private readonly vectors: Matrix;
  /** The data in the eigenvectors of L. */
  private readonly data: number[];
  private readonly largest: number;

  constructor(gram: Matrix, data: readonly number[]) {
    const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(gram, { assumeSymmetric: true });
    this.values = realEigenvalues.map((value) => Math.max(value, 0));
    this.vectors = eigenvectorMatrix;
    this.data = Matrix.rowVector([...data])
      .mmul(eigenvectorMatrix)
      .to1DArray();
    this.largest = Math.max(...this.values);
  }

  /** c. The fitted data is m − α c. */
  coefficients(alpha: number): number[] {
    return this.vectors
      .mmul(Matrix.columnVector(this.data.map((part, i) => part / (this.values[i] + alpha))))
      .to1DArray();
  }

  misfit(alpha: number): number {
    return Math.hypot(...this.data.map((part, i) => (part * alpha) / (this.values[i] + alpha)));
  }

  /** The minimizer of the error bound α ‖f‖ / λ_max + δ / (2 √α) of Khot, Nataraj and Verma. */
  alphaByBound(noise: number, sourceNorm: number): number {
    return ((this.largest * noise) / (4 * sourceNorm)) ** (2 / 3);
  }

  /** Morozov's discrepancy principle. The misfit grows with α, so bisection finds it. */
  alphaByDiscrepancy(noise: number): number {
    let [low, high] = [1e-14 * this.largest, 1e14 * this.largest];
    if (noise >= this.misfit(high)) {
      throw invalid(
        noisePath,
        `the noise is as large as the measurements themselves (${formatNumber(this.misfit(high))}). Lower it.`,
      );
    }
    if (noise <= this.misfit(low)) {
      const least = formatNumber(this.misfit(low));
      throw invalid(
        noisePath,
        `no source fits the measurements better than ${least}, as some of them contradict others. Raise the noise.`,
      );
    }
    while (high > low * (1 + 1e-13)) {
      const middle = Math.sqrt(low) * Math.sqrt(high);
      [low, high] = this.misfit(middle) < noise ? [middle, high] : [low, middle];
    }
    return low;
  }
}
