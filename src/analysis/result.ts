import type { ErrorCode } from "../base/error.js";
import type { Timings, Warning } from "../base/monitor.js";
import type { Fields } from "../form/field.js";
import type { Errors } from "../form/observe/errors.js";
import type { ProbeValues } from "../form/observe/probe-schema.js";
import type { Tables } from "../form/table.js";
import type { SolverReport } from "../linear/solver.js";
import type { Mesh } from "../mesh/mesh.js";
import type { Homogenization, Properties } from "./homogenize/result.js";

/** What is known of one solution: the whole result of a static problem, one mode, or one step. */
export interface State {
  fields: Fields;
  probes: ProbeValues;
  errors?: Errors;
}

export interface Mode extends State {
  eigenvalue: number;
  residual: number;
  hz?: number;
  radPerSecond?: number;
  rpm?: number;
  dampingRatio?: number;
  /** Of a damped mode, whose `hz` is that at which it oscillates: the size of its complex frequency. */
  naturalHz?: number;
  loadFactor?: number;
  wavenumber?: number;
  /** The larger of the shares of the mode's stiffness and of its mass that come from the stabilization. */
  stabilizationShare?: number;
}

export interface Step extends State {
  factor?: number;
  /** Of a path: Newton's iterations since the step before, and how many attempts were cut back. */
  iterations?: number;
  cutBacks?: number;
  /** What loads and supports have done along the path, and what the body has stored and dissipated. */
  work?: number;
  strainEnergy?: number;
  plasticWork?: number;
  crackEnergy?: number;
  /** Of fracture: how often displacement and damage were solved in turn since the step before. */
  passes?: number;
  time?: number;
  /** Of a harmonic load, or the speed of rotation that drives it. */
  hz?: number;
  radPerSecond?: number;
  rpm?: number;
  unknowns?: number;
  cells?: number;
  vertices?: number;
  estimate?: number;
  /** Of the first mode that the mesh is refined for. */
  eigenvalue?: number;
  /** Without their fields. */
  modes?: Mode[];
  /** The sums that make up the squared estimate, and what else the estimator and the refiner report. */
  details?: Record<string, number>;
  /** The step's own mesh, where it changes from step to step. */
  geometry?: Mesh;
}

/** Plain data. `geometry` and every `fields` hold typed arrays, and are left out of the JSON form. */
export interface Result extends State {
  version: 1;
  physics: string;
  warnings: Warning[];
  /** `SI` once the problem holds a quantity. Otherwise the units are the user's own. */
  units?: "SI";
  mesh: { dimension: number; cells: number; vertices: number; measure: number };
  /** Absent for shafts, whose shapes are in `tables`. */
  geometry?: Mesh;
  /** Prescribed ones included. */
  unknowns: number;
  modes?: Mode[];
  zeroModes?: number;
  steps?: Step[];
  /** Of an adaptive run: the estimate of the error on its last mesh. */
  estimate?: number;
  /** Of a homogenization: the properties of the sample as a whole. */
  effective?: Properties;
  homogenization?: Homogenization;
  /** Of an inverse problem: the weight of the penalty, and how the recovered source meets the measurements. */
  inverse?: { alpha: number; misfit: number; fitted: number[] };
  /** Of a sweep. */
  runs?: Run[];
  statistics?: Statistics;
  /** The SI unit of each probe that has one, if the problem has units. */
  probeUnits?: Record<string, string>;
  tables: Tables;
  solver: SolverReport;
  timings: Timings;
}

/** What an analysis finds. `solve` adds the rest. */
export type Outcome = Omit<Result, "version" | "physics" | "warnings" | "timings">;

/** The result of one run of a sweep. It keeps no fields and no mesh. */
export type Solved = Omit<Result, "fields" | "geometry">;

export interface Failure {
  code: ErrorCode;
  message: string;
  path?: string;
}

/** `values` holds the value of each swept key. */
export type Run = { values: Record<string, unknown> } & (Solved | { error: Failure });

/** The numbers of a result that a sweep compares, in the places where a result has them. */
export type Figures = Pick<Result, "probes"> &
  Partial<Pick<Result, "errors" | "effective" | "inverse">> & { modes?: Partial<Mode>[] };

/** Over the runs that succeeded. */
export interface Statistics {
  count: number;
  mean: Figures;
  /** The sample standard deviation. */
  deviation: Figures;
  /** Half the width of the mean's 95% confidence interval. */
  confidence: Figures;
  /** Where seeds are swept beside other keys: the same for each combination of the others. */
  groups?: (Omit<Statistics, "groups"> & { values: Run["values"] })[];
}
