import { defineConfig } from "vitest/config";
import main from "../../vitest.config.js";

/** The configuration of a suite in test/NAME that `npm test` leaves out. */
export function suite(name) {
  return defineConfig({
    test: {
      ...main.test,
      include: [`test/${name}/**/*.test.ts`],
      exclude: ["**/node_modules/**"],
      testTimeout: 900_000,
    },
  });
}
