export interface Column {
  name: string;
  unit?: string;
  /** `null` where a row has no value. */
  values: (number | string | null)[];
}

/** How to draw a table: columns by name. */
export interface Chart {
  x: string;
  y: string[];
  /** The label of the vertical axis, where several columns share it. */
  yLabel?: string;
  logX?: boolean;
  logY?: boolean;
}

/** Numbers in rows. Summaries, CSV files and plots are all made from tables, so they know nothing of any physics. */
export interface Table {
  title: string;
  columns: Column[];
  charts?: Chart[];
}

export type Tables = Record<string, Table>;
