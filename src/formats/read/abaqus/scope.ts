/** What a set can hold, by the keyword that defines one. */
export type Kind = "nset" | "elset";

/** The index of an element that is defined, but is no part of the mesh. */
export const leftOut = -1;

/** Everything that goes by one name. Abaqus keeps the three apart, and a group holds them together. */
export interface Named {
  /** As first spelt. */
  readonly name: string;
  nset?: Set<number>;
  elset?: Set<number>;
  sides?: number[][];
}

/** An instance of a part, or the whole model: each has its own numbers and names. Names ignore letter case. */
export class Scope {
  /** The collector's index for each label. */
  readonly labels: Record<Kind, Map<number, number>> = { nset: new Map(), elset: new Map() };
  readonly named = new Map<string, Named>();
  readonly instances = new Map<string, Scope>();

  constructor(readonly name: string) {}

  /** What has this name, made on first use. */
  entry(name: string): Named {
    const named = this.named.get(name.toLowerCase()) ?? { name };
    this.named.set(name.toLowerCase(), named);
    return named;
  }

  set(kind: Kind, name: string): Set<number> {
    return (this.entry(name)[kind] ??= new Set());
  }

  /** What a label or the name of a set stands for, either of which may follow an instance's name and a dot. */
  resolve(kind: Kind, word: string): Iterable<number> | undefined {
    const index = /^\d+$/.test(word) ? this.labels[kind].get(Number(word)) : undefined;
    if (index !== undefined) return [index];
    const set = this.named.get(word.toLowerCase())?.[kind];
    if (set) return set;
    const dot = word.indexOf(".");
    return dot < 0
      ? undefined
      : this.instances.get(word.slice(0, dot).toLowerCase())?.resolve(kind, word.slice(dot + 1));
  }

  /** Those of the labels from `first` to `last` that are defined. A huge range costs no more than the model's size. */
  range(kind: Kind, first: number, last: number, step: number): number[] {
    const labels = this.labels[kind];
    const length = Math.floor((last - first) / step) + 1;
    const candidates =
      length > labels.size
        ? [...labels.keys()].filter((label) => label >= first && label <= last && (label - first) % step === 0)
        : Array.from({ length }, (_, k) => first + k * step);
    return candidates.flatMap((label) => labels.get(label) ?? []);
  }
}
