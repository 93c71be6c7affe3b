// Typed pointers. They compile to bare addresses, and let a kernel say `a[i]` in place of shifts and loads.

/** A pointer to doubles. */
@unmanaged
export class F64 {

  @inline
  @operator("[]")
  get(index: i32): f64 {
    return load<f64>(changetype<usize>(this) + ((<usize>index) << 3));
  }


  @inline
  @operator("[]=")
  set(index: i32, value: f64): void {
    store<f64>(changetype<usize>(this) + ((<usize>index) << 3), value);
  }

  /** The pointer moved on by `index` entries. */
  @inline
  from(index: i32): F64 {
    return changetype<F64>(changetype<usize>(this) + ((<usize>index) << 3));
  }

  /** Entries `index` and `index + 1` as an f64x2. */
  @inline
  pair(index: i32): v128 {
    return v128.load(changetype<usize>(this) + ((<usize>index) << 3));
  }


  @inline
  setPair(index: i32, value: v128): void {
    v128.store(changetype<usize>(this) + ((<usize>index) << 3), value);
  }

  /** Entry `index` in both lanes of an f64x2. */
  @inline
  splat(index: i32): v128 {
    return v128.load64_splat(changetype<usize>(this) + ((<usize>index) << 3));
  }

  /** False for the null pointer, which stands for an argument left out. */
  @inline
  get given(): bool {
    return changetype<usize>(this) != 0;
  }
}

/** A pointer to 32-bit integers. */
@unmanaged
export class I32 {

  @inline
  @operator("[]")
  get(index: i32): i32 {
    return load<i32>(changetype<usize>(this) + ((<usize>index) << 2));
  }


  @inline
  @operator("[]=")
  set(index: i32, value: i32): void {
    store<i32>(changetype<usize>(this) + ((<usize>index) << 2), value);
  }

  /** The pointer moved on by `index` entries. */
  @inline
  from(index: i32): I32 {
    return changetype<I32>(changetype<usize>(this) + ((<usize>index) << 2));
  }

  /** False for the null pointer, which stands for an argument left out. */
  @inline
  get given(): bool {
    return changetype<usize>(this) != 0;
  }
}
