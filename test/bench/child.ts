// Calls one exported function of a benchmark, in a process of its own, and prints its result as JSON.
import os from "node:os";

// Benchmarks are of one thread, unless they ask for more.
os.availableParallelism = () => 1;

const [url, name, parameters] = process.argv.slice(2);
const benchmark = await import(url);
console.log(JSON.stringify(await benchmark[name](...JSON.parse(parameters))));
