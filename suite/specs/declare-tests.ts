import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { CannotRun } from '../common/errors';
import { describeExit } from '../common/exit';
import { checkOptions } from '../library/check-options';
import type { RunSettings } from '../library/options';
import { casesIn } from '../library/own-cases';
import { askScript } from '../stack/child';
import type { SpecCase } from './spec-cases';

const usedFolders = new Set<string>();

/** Jest runs files side by side, and a file may try several drivers, so each call gets a folder of its own. */
function usualFolder(testFile: string, { driver, target }: RunSettings): string {
  const parts = [path.relative('', testFile).replace(/(\.(test|spec))?\.[cm]?[jt]sx?$/, ''), driver, target];
  const name = parts
    .flatMap((part) => part?.match(/\w+/g) ?? [])
    .join('-')
    .slice(-100);
  let folder = path.join('results', name);
  for (let count = 2; usedFolders.has(folder); count++) folder = path.join('results', `${name}-${count}`);
  usedFolders.add(folder);
  return folder;
}

/**
 * Jest must know which tests are skipped as it declares them, and cannot await anything until then. So another process
 * runs the cases, while this one waits.
 */
function runAside(settings: RunSettings): SpecCase[] {
  const answer = askScript<RunSettings, SpecCase[]>('suite/specs/run-main.js', settings, (args) => {
    // Jest gives a test file a copy of the environment, which the file may have changed.
    const { error, status, signal } = spawnSync(process.execPath, args, { env: process.env, stdio: ['ignore', 2, 2] });
    return `the run ${error ? `did not start: ${error.message}` : describeExit(status, signal)}`;
  });
  if ('problem' in answer) throw new CannotRun(answer.problem);
  return answer.value;
}

/**
 * In a Jest test file: runs the cases, and declares one test for each. A case that the device skips is a skipped test,
 * and a known failure is a `test.failing`. By default `out` is a folder in `results` that is named after the test file.
 */
export function declareTests(settings: RunSettings = {}): void {
  checkOptions(settings);
  const [callback] = Object.entries(settings).find(([, value]) => typeof value === 'function') ?? [];
  if (callback) throw new CannotRun(`declareTests cannot call "${callback}". Use run().`);
  if (!process.env.JEST_WORKER_ID)
    throw new CannotRun('declareTests works only in a Jest test file. Elsewhere, use run().');
  // Jest provides this module, which refuses to load anywhere else.
  const { expect } = require('@jest/globals') as typeof import('@jest/globals');
  const { declareCase } = require('./declare-cases') as typeof import('./declare-cases');
  const out = settings.out ?? usualFolder(expect.getState().testPath ?? 'jest', settings);
  const cases = settings.cases && [
    ...settings.cases.filter((source) => typeof source === 'string'),
    ...casesIn(settings.cases),
  ];
  runAside({ ...settings, out, cases }).forEach(declareCase);
}
