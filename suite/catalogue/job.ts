import type { Case, RouteName } from '../case/case';

/** One case on one route. It is plain data, so it can be sent to a worker. */
export interface Job {
  /** `localread.NAME.ROUTE`. */
  name: string;
  route: RouteName;
  case: Case;
  /** Set when the user named a case file, which is then the way to run it again. */
  file?: string;
  /** The JSON file that holds the case, if any. */
  source?: string;
  /** Of a sweep that only the full tier has. Such a case may be given its neighbour's images, wiped. */
  isExhaustive?: boolean;
  /** Not the case itself, but a question about the own shaders of one step. `blank` is an input that then gives a constant. */
  probe?: { at: number; blank?: string };
  /** Nobody will look at its pixels, so its plan need not copy them out. */
  omitsReadback?: boolean;
}

export function jobName(caseName: string, route: RouteName): string {
  return `localread.${caseName}.${route}`;
}

export function routesOf({ routes }: Pick<Case, 'routes'>): RouteName[] {
  return routes ?? ['dynamic'];
}

export function hasOwnShaders({ steps }: Pick<Case, 'steps'>): boolean {
  return steps.some((step) => step.op === 'draw' && step.glsl);
}

/** Whether the route records each pass as the case has it: as one dynamic pass, with its location maps and barriers. */
export function keepsPasses(route: RouteName): boolean {
  return route === 'dynamic' || route === 'tile_image';
}

export function jobsOf(testCase: Case, origin: Pick<Job, 'file' | 'source' | 'isExhaustive'> = {}): Job[] {
  return routesOf(testCase).map((route) => ({ name: jobName(testCase.name, route), route, case: testCase, ...origin }));
}

/** The messages that the case means to trigger. */
export function vuidsOf(job: Job): string[] {
  return job.case.invalid?.expect ?? [];
}
