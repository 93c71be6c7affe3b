/** The first byte past the module's constants, where the arena may begin. */
export function firstFreeByte(): usize {
  return __heap_base;
}
