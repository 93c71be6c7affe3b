import type { MonitorOptions } from "../../base/monitor.js";
import type { Terminal } from "./terminal.js";

/** Work that is over sooner than this shows no bar. */
const patienceMilliseconds = 400;
const barSteps = 100;

/** Runs `work`, with a progress bar if it takes long and a person is watching. */
export async function withProgress<T>(
  { errors }: Terminal,
  work: (onProgress: MonitorOptions["onProgress"]) => Promise<T>,
): Promise<T> {
  if (!errors.isTTY || process.env.TERM === "dumb") return work(undefined);
  const { SingleBar, Presets } = (await import("cli-progress")).default;
  // The bar is drawn from `update`, since timers stand still during a solve. It leaves the cursor and the wrapping of
  // lines alone, so that Ctrl-C has nothing to restore.
  const format = "{bar} {percentage}%  {stage}";
  const bar = new SingleBar(
    { stream: errors, format, barsize: 24, fps: 20, linewrap: true, clearOnComplete: true },
    Presets.shades_classic,
  );
  const started = performance.now();
  let shown = false;
  try {
    return await work(({ stage, fraction }) => {
      if (performance.now() - started < patienceMilliseconds) return;
      const [value, payload] = [
        Math.round(barSteps * fraction),
        { stage: stage.slice(0, Math.max(0, (errors.columns || 80) - 32)) },
      ];
      if (shown) bar.update(value, payload);
      else bar.start(barSteps, value, payload);
      shown = true;
    });
  } finally {
    bar.stop();
  }
}
