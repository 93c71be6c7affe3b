/** A run of fronts that one call factors, or one large front. */
export interface Task {
  readonly first: number;
  readonly end: number;
  /** Whether this is one front, large enough to be updated a block of rows at a time. */
  readonly isLarge: boolean;
  /** The earlier tasks from which it takes updates. */
  readonly sources: number[];
  /** Floating-point operations of Cholesky's method, with an allowance for the overhead of each front. */
  readonly work: number;
}

/** A few milliseconds. */
const taskWork = 4e7;
/** A subtree or a front with this much work shares its task with no other, so that it waits for no other. */
const separateWork = taskWork / 8;
const overheadWork = 4000;

/** Cuts the fronts into whole subtrees and the fronts above them. The plan depends on nothing but the tree. */
export function planTasks(starts: Int32Array, borderStarts: Int32Array, parents: Int32Array): Task[] {
  const count = parents.length;
  const subtreeWork = new Float64Array(count);
  const ownWork = new Float64Array(count);
  for (let front = 0; front < count; front++) {
    const border = borderStarts[front + 1] - borderStarts[front];
    const rows = border + starts[front + 1] - starts[front];
    ownWork[front] = (rows * rows * rows - border * border * border) / 3 + overheadWork;
    subtreeWork[front] += ownWork[front];
    if (parents[front] >= 0) subtreeWork[parents[front]] += subtreeWork[front];
  }

  const tasks: Task[] = [];
  let open = { first: 0, end: 0, isLarge: false, sources: [], work: 0 };
  const close = (): void => {
    if (open.end > open.first) tasks.push(open);
    open = { first: open.end, end: open.end, isLarge: false, sources: [], work: 0 };
  };
  for (let front = 0; front < count; front++) {
    const parent = parents[front];
    if (parent >= 0 && subtreeWork[parent] <= taskWork) continue;
    const isAbove = subtreeWork[front] > taskWork;
    const work = isAbove ? ownWork[front] : subtreeWork[front];
    if (work >= separateWork) close();
    open.end = front + 1;
    open.isLarge = isAbove && work >= separateWork;
    open.work += work;
    if (open.work >= separateWork) close();
  }
  close();
  linkTasks(tasks, parents);
  return tasks;
}

function linkTasks(tasks: readonly Task[], parents: Int32Array): void {
  const owners = new Int32Array(parents.length);
  tasks.forEach(({ first, end }, index) => owners.fill(index, first, end));
  parents.forEach((parent, front) => {
    if (parent < 0 || owners[parent] === owners[front]) return;
    const { sources } = tasks[owners[parent]];
    if (sources.at(-1) !== owners[front]) sources.push(owners[front]);
  });
}
