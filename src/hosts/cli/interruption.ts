/**
 * Ctrl-C ends the process at once, until there are finished steps to save. From then on it cancels the solve, which
 * stops at its next pause.
 */
export class Interruption {
  private readonly controller = new AbortController();
  private readonly cancel = (): void => this.controller.abort();
  private listening = false;

  get signal(): AbortSignal {
    return this.controller.signal;
  }

  listen(): void {
    if (!this.listening) process.once("SIGINT", this.cancel);
    this.listening = true;
  }

  close(): void {
    process.off("SIGINT", this.cancel);
  }
}
