// The package's public API: see docs/library.md. Each name is listed, as `import` could not see through `export *`.
export {
  alike,
  barrier,
  BARRIER,
  clear,
  draw,
  inputs,
  letters,
  locations,
  pass,
  transition,
} from '../cases/support/steps';
export { crossed, ordersOf, partialMaps, quick as sweep } from '../cases/support/sweeps';
export { CannotRun } from './common/errors';
export { version } from './common/version';
export { listCases } from './library/choose';
export { caseFilesIn } from './catalogue/sources';
export { run } from './library/run';
export { checkCases, updateGoldens, verifyGoldens } from './library/upkeep';
export { describeResult } from './report/failure';
export { declareTests } from './specs/declare-tests';

export type { Case, RouteName, Step } from './case/case';
export type { Sweep } from './catalogue/sweep';
export type { Tier } from './catalogue/tiers';
export type { Status } from './judge/verdict';
export type { CaseSource, RunOptions, RunSettings, SelectionOptions } from './library/options';
export type { CaseResult, RunHeader, RunResults } from './runner/results';
