declare module "#worker-script" {
  /** The bundle of browser-thread.ts. As text, it passes through any bundler with no configuration. */
  export const script: string;
}
