// What `npm start` runs: three problems beside their known answers, with a picture of each in out/.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { solve } from "polyvem";
import { readProblem, writeSvg } from "polyvem/formats";

async function run(name, title) {
  const file = `${name}.yaml`;
  const { problem } = readProblem(readFileSync(new URL(file, import.meta.url)), file);
  const result = await solve(problem);
  writeFileSync(`out/${name}.svg`, writeSvg(result));
  console.log(
    `\n${title}\n${result.unknowns} unknowns, ${result.timings.total.toFixed(2)} s, drawn in out/${name}.svg\n`,
  );
  return result;
}

function print(...rows) {
  for (const row of rows) console.log(row.map((cell) => String(cell).padStart(18)).join(""));
}

mkdirSync("out", { recursive: true });

const shaft = await run("stepped-shaft", "A stepped shaft, beside Table 3 of Lo Cascio and Milazzo (2025) at order 4");
const published = ["1501.115", "8725.412", "11935.906", "17730.467"];
print(
  ["mode", "converged (Hz)", "published (Hz)"],
  ...shaft.modes.map(({ hz }, i) => [i + 1, hz.toFixed(3), published[i]]),
);

const { probes } = await run("heat-plate", "Heat in a plate of Voronoi cells");
print(
  ["hottest (°C)", "generated (W/m)", "given off (W/m)"],
  [probes.hottest - 273.15, probes.generated, -probes.intoWall - probes.intoAir].map((value) => value.toFixed(3)),
);

const drum = await run("square-drum", "The lowest modes of a square drum of Voronoi cells");
const exact = [2, 5, 5, 8, 10, 10];
print(
  ["mode", "eigenvalue", "exact"],
  ...drum.modes.map(({ eigenvalue }, i) => [i + 1, eigenvalue.toFixed(8), exact[i]]),
);

console.log(
  "\nNext: `npx polyvem example` lists more problems to start from, and `npx polyvem playground` opens them in a browser.",
);
