import { mergeConfig } from "vitest/config";
import { suite } from "../support/suite.js";

export default mergeConfig(suite("runtimes"), {
  test: { globalSetup: "test/runtimes/support/install.js", fileParallelism: false, hookTimeout: 300_000 },
});
