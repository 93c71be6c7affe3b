// The kernels use no atomics, so the module for shared memory differs from the plain one only in what it imports.

const importSection = 2;
const name = (text) => [text.length, ...Buffer.from(text)];
/** One import: a memory. */
const memoryImport = [1, ...name("env"), ...name("memory"), 2];
const [unbounded, sharedAndBounded] = [0, 3];
/** 65,536 pages, in LEB128. */
const mostPages = [0x80, 0x80, 0x04];

/** The bytes from `start` up to `end` of the plain module, which `bytes` replace in the shared one. */
export function sharedMemoryPatch(wasm) {
  let start = 8;
  while (wasm[start] !== importSection) start = endOfSection(wasm, start);
  const end = endOfSection(wasm, start);
  const [limits, ...leastPages] = wasm.subarray(start + 2 + memoryImport.length, end);
  if (limits !== unbounded || memoryImport.some((byte, i) => byte !== wasm[start + 2 + i])) {
    throw new Error("The kernels must import a memory and nothing else.");
  }
  const body = [...memoryImport, sharedAndBounded, ...leastPages, ...mostPages];
  return { start, end, bytes: [importSection, body.length, ...body] };
}

function endOfSection(wasm, start) {
  let [position, length] = [start + 1, 0];
  for (let shift = 0; ; shift += 7) {
    const byte = wasm[position++];
    length |= (byte & 0x7f) << shift;
    if (byte < 0x80) return position + length;
  }
}
