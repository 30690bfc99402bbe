import { FORMAT_VERSION, isStatus, type RunResults } from '../../../runner/results';
import type { EarlierRun } from './load';

/** Reads a results.json that the reader picked. Throws an error that says what is wrong with any other file. */
export function parseEarlierRun(text: string): EarlierRun {
  const run: unknown = JSON.parse(text);
  if (!has(run, { formatVersion: 'number' })) throw new Error('it is not a results.json of localread');
  if (Number(run.formatVersion) > FORMAT_VERSION) {
    throw new Error(`its format version is ${String(run.formatVersion)}, and this report reads ${FORMAT_VERSION}`);
  }
  if (!hasFacts(run)) throw new Error('it does not say which device, driver and layer it ran on');
  if (!Array.isArray(run.cases) || !run.cases.every(isResult)) {
    throw new Error('its "cases" is not a list of results, each with a name and a status');
  }
  const { cases, ...facts } = run as unknown as RunResults;
  return { facts, cases: cases.map(({ name, status, reason }) => ({ name, status, reason })) };
}

function has(value: unknown, types: Record<string, 'string' | 'number'>): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  return Object.entries(types).every(([key, type]) => typeof Reflect.get(value, key) === type);
}

function hasFacts(run: Record<string, unknown>): boolean {
  return (
    has(run, { driver: 'string', seconds: 'number' }) &&
    has(run.device, { name: 'string', driverVersion: 'number', vendorId: 'number', deviceId: 'number' }) &&
    has(run.layer, { path: 'string', version: 'string' }) &&
    Array.isArray(run.selection)
  );
}

function isResult(value: unknown): boolean {
  return has(value, { name: 'string' }) && isStatus(value.status);
}
