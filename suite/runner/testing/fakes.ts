import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll } from '@jest/globals';
import type { Job } from '../../catalogue/job';
import { ALL_CHECKS } from '../../plan/checks';
import type { PoolOptions } from '../pool/pool';
import type { CaseResult, RunResults } from '../results';

export const fakePool = {
  stack: { driver: 'fake', env: {}, launcher: [], layer: { path: 'layer', version: '1.4' }, checks: ALL_CHECKS },
  script: path.join(__dirname, 'fake-worker.js'),
} as unknown as PoolOptions;

/** `act` is what fake-worker.js does with it. */
export function fakeJob(act: string, index = 0): Job {
  const name = `fake.${act}.n${index}`;
  const testCase = { name, description: 'A fake case.', rules: ['LOC-1'], attachments: [], steps: [] };
  return { name: `localread.${name}.dynamic`, route: 'dynamic', case: testCase } as unknown as Job;
}

export function fakeResult(name: string, status: CaseResult['status'], rest: Partial<CaseResult> = {}): CaseResult {
  const expected = ['pass', 'skip', 'warn'].includes(status);
  return { name, status, expected, rules: [], vuids: [], seconds: 0.5, ...rest };
}

export function fakeRun(cases: CaseResult[], rest: Partial<RunResults> = {}): RunResults {
  const device = { name: 'fake', driverName: 'fake', driverInfo: '1', apiVersion: '1.4.0' } as RunResults['device'];
  const { driver, layer } = fakePool.stack;
  return { formatVersion: 1, device, driver, layer, checks: ALL_CHECKS, selection: [], seconds: 1, cases, ...rest };
}

/** Returns a maker of empty folders, which go when the test file ends. */
export function scratchFolders(): () => string {
  const root = mkdtempSync(path.join(tmpdir(), 'localread é '));
  afterAll(() => rmSync(root, { recursive: true, force: true }));
  return () => mkdtempSync(path.join(root, 'test-'));
}

export function isAlive(pid: number): boolean {
  try {
    process.kill(pid, 0);
    // An orphan stays a zombie in a container that has no init process.
    return process.platform !== 'linux' || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
}

/** Polls until `probe` gives something. The test's own time limit bounds the wait. */
export async function eventually<T>(probe: () => T | undefined | false): Promise<T> {
  for (;;) {
    const value = probe();
    if (value) return value;
    await sleep(20, undefined, { ref: false });
  }
}
