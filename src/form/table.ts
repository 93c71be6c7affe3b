export interface Column {
  name: string;
  unit?: string;
  /** `null` where a row has no value. */
  values: (number | string | null)[];
}

/** A shape mirrored about a center line, such as the side view of a shaft. A step repeats its `x`. */
export interface Outline {
  x: number[];
  /** From 0 to 1. */
  halfHeight: number[];
  /** The row that it stands in, from 0. */
  level: number;
  label?: string;
}

/** How to draw a table: columns by name. */
export interface Chart {
  /** In place of the table's. */
  title?: string;
  x: string;
  y: string[];
  /** The label of the vertical axis, where several columns share it. */
  yLabel?: string;
  logX?: boolean;
  logY?: boolean;
  /** Draws a group of bars for each row, which `x` names. */
  bars?: boolean;
  /** Points to single out. */
  marks?: { x: number; y: number; label?: string }[];
  /** A range of x to shade. */
  band?: [from: number, to: number];
  /** Shapes in a strip below the plot, on the same horizontal axis. */
  underlay?: Outline[];
}

/** Numbers in rows. Summaries, CSV files and plots are all made from tables, so they know nothing of any physics. */
export interface Table {
  title: string;
  columns: Column[];
  charts?: Chart[];
}

export type Tables = Record<string, Table>;
