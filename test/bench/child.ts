// Calls one exported function of a benchmark, in a process of its own, and prints its result as JSON.
const [url, name, parameters] = process.argv.slice(2);
const benchmark = await import(url);
console.log(JSON.stringify(await benchmark[name](...JSON.parse(parameters))));
