// Derives the TypeScript view of the kernels from the compiled program, so that the two sides cannot drift apart:
// a signature for each exported function, and the field offsets of each `@unmanaged` class that has fields.

const arrayPointers = { F64: "Float64Array", I32: "Int32Array" };

const preamble = `/** An address in the arena. \`holds\` exists only for the type checker. */
export interface Address<T> {
  readonly holds?: T;
  valueOf(): number;
}
/** 0 stands for an argument left out. */
export type Pointer<T> = Address<T> | 0;
export const layouts: Record<keyof Structs, { bytes: number; fields: Record<string, [offset: number, bytes: number]> }>;
`;

export function describeBindings(program, entries) {
  const instances = [...program.instancesByName.values()];
  const structs = instances.filter(
    (instance) => instance.internalName.startsWith("assembly/") && instance.nextMemoryOffset > 0,
  );
  const exported = entries.flatMap((entry) => [...(program.filesByName.get(entry.replace(/\.ts$/, "")).exports ?? [])]);
  const names = [...structs.map(({ name }) => name), ...exported.map(([name]) => name)];
  const twin = names.find((name, index) => names.indexOf(name) < index);
  if (twin) throw new Error(`Two kernels or classes are named ${twin}; TypeScript knows them by name alone`);
  const layouts = Object.fromEntries(structs.map((struct) => [struct.name, layoutOf(struct)]));
  const structTypes = structs.map(
    (struct) => `  ${struct.name}: { ${fieldsOf(struct).map((field) => `${field.name}: ${typeOf(field.type)}`)} };\n`,
  );
  const signatures = exported.map(
    ([name, element]) => `  ${name}${signatureOf(program.instancesByName.get(element.internalName))};\n`,
  );
  const declarations = `${preamble}export interface Structs {\n${structTypes.join("")}}
export interface Kernels {\n${signatures.join("")}}\n`;
  return { declarations, layouts };
}

function fieldsOf(struct) {
  return [...struct.members.values()].map((member) => member.instance).filter((member) => member?.isField);
}

function layoutOf(struct) {
  const fields = fieldsOf(struct).map((field) => [field.name, [field.memoryOffset, field.type.byteSize]]);
  const odd = fieldsOf(struct).find(({ type }) => type.byteSize !== 4 && type.toString() !== "f64");
  if (odd) throw new Error(`${struct.name}.${odd.name}: a field must be an i32, an f64 or a pointer`);
  return { bytes: struct.nextMemoryOffset, fields: Object.fromEntries(fields) };
}

function signatureOf({ signature, prototype }) {
  const parameters = prototype.functionTypeNode.parameters.map(
    (parameter, index) => `${parameter.name.text}: ${typeOf(signature.parameterTypes[index])}`,
  );
  const result = signature.returnType.toString() === "void" ? "void" : "number";
  return `(${parameters.join(", ")}): ${result}`;
}

function typeOf(type) {
  const name = type.classReference?.name;
  if (name?.startsWith("List<")) return "Pointer<Int32Array>";
  if (name) return `Pointer<${arrayPointers[name] ?? `"${name}"`}>`;
  return type.toString() === "bool" ? "boolean" : "number";
}
