import { type Endpoint, expose, transfer, wrap } from "comlink";
import { PolyvemError } from "../../base/error.js";
import type { Problem } from "../../index.js";
import { solve } from "../../problem/solve.js";
import { type CallerSide, type Outcome, toFailure, transferableBuffers, type WorkerSide } from "./protocol.js";

/** Runs inside a worker: solves what arrives on `endpoint`. */
export function serve(endpoint: Endpoint): void {
  const caller = wrap<CallerSide>(endpoint);
  const side: WorkerSide = {
    async solve(problem, { reportsProgress, reportsSteps, readsFiles, ...limits }) {
      const outcome = await solve(problem as Problem, {
        ...limits,
        onProgress: reportsProgress ? (progress) => void caller.progress(progress) : undefined,
        onStep: reportsSteps ? (step) => void caller.step(step) : undefined,
        readFile: readsFiles ? (name) => caller.readFile(name) : undefined,
      }).then(
        (result): Outcome => ({ result }),
        (error: unknown): Outcome => {
          if (error instanceof PolyvemError) return { failure: toFailure(error) };
          throw error;
        },
      );
      return transfer(outcome, transferableBuffers(outcome));
    },
  };
  expose(side, endpoint);
  void caller.ready();
}
