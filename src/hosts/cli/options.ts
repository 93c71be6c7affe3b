// Flags that several commands share.
import { InvalidArgumentError, Option } from "commander";
import { listOf } from "../../base/wording.js";

export interface SharedOptions {
  json?: boolean;
  out?: string[];
  set?: string[];
}

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export function jsonOption(): Option {
  return new Option("--json", "print JSON, and nothing else, on standard output");
}

export function outOption(extensions: readonly string[]): Option {
  return new Option("-o, --out <file>", `write a ${listOf(extensions, "or")} file (repeatable)`).argParser(collect);
}

export function setOption(): Option {
  return new Option("--set <key=value>", "change one key of the problem, as in space.order=3 (repeatable)").argParser(
    collect,
  );
}

/** Reads a flag's value as a whole number in a range. */
export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };
}
