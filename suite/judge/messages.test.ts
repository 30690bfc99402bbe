import type { Case } from '../case/case';
import { jobsOf, vuidsOf } from '../catalogue/job';
import type { Execution } from '../plan/execution';
import { judgeInvalid } from './invalid';
import { judge } from './judge';

const VALID: Case = { name: 'a.b', description: 'A case.', rules: ['LOC-1'], attachments: {}, steps: [] };

const raising = (outcome: Execution['outcome'], ...ids: string[]): Execution => ({
  outcome,
  messages: ids.map((id) => ({
    severity: id.startsWith('WARNING') ? 'warning' : 'error',
    id,
    text: id,
    falseBecause: id === 'FALSE' ? 'it is valid' : undefined,
  })),
  readbacks: {},
});
const judgeValid = (testCase: Case, execution: Execution) =>
  judge(jobsOf(testCase)[0], { execution, expected: { planes: [] }, actual: [] }, undefined);
const expecting = (more: Partial<NonNullable<Case['invalid']>> = {}): Case => ({
  ...VALID,
  invalid: { expect: ['A', 'B'], ...more },
});

describe('a valid case', () => {
  test('passes in silence, and means to trigger nothing', () => {
    expect(judgeValid(VALID, raising('completed'))).toEqual({ status: 'pass' });
    expect(vuidsOf(jobsOf(VALID)[0])).toEqual([]);
  });

  test.each(['completed', 'stopped'] as const)('fails on an unexpected VUID when the plan is %s', (outcome) => {
    expect(judgeValid(VALID, raising(outcome, 'FALSE', 'VUID-x'))).toMatchObject({
      status: 'fail',
      reason: 'unexpected validation error: VUID-x',
    });
  });

  test('warns on a known false report, and passes once that is gone', () => {
    expect(judgeValid(VALID, raising('completed', 'FALSE')).status).toBe('warn');
    expect(judgeValid(VALID, raising('completed')).status).toBe('pass');
  });

  test("keeps a driver's own remark, which no case could declare", () => {
    const messages = [{ severity: 'warning' as const, id: 'tu_image.cc:12', text: 'slow' }];
    expect(judgeValid(VALID, { ...raising('completed'), messages })).toEqual({ status: 'pass', messages });
  });

  test('records the warnings that it does not declare', () => {
    const verdict = judgeValid({ ...VALID, warnings: ['WARNING-1'] }, raising('completed', 'WARNING-1', 'WARNING-2'));
    expect(verdict).toMatchObject({ status: 'pass', undeclaredWarnings: ['WARNING-2'] });
  });
});

describe('an invalid case', () => {
  const missingB = { missed: { ids: ['B'], reason: 'it is deaf' } };

  test('means to trigger what it expects', () => {
    expect(vuidsOf(jobsOf(expecting())[0])).toEqual(['A', 'B']);
  });

  test.each([
    ['exactly its errors', {}, ['B', 'A', 'A'], 'pass', undefined],
    ['a missing error', {}, ['A'], 'fail', 'missing validation error: B'],
    ['a surplus error', {}, ['A', 'B', 'C'], 'fail', 'surplus validation error: C'],
    ['one error for another', {}, ['A', 'C'], 'fail', 'missing validation error: B; surplus validation error: C'],
    ['an error that depends on the device', { onSomeDevices: ['C'] }, ['A', 'B', 'C'], 'pass', undefined],
    ['a known miss', missingB, ['A'], 'warn', 'the layer misses B (it is deaf)'],
    ['a known miss that is fixed', missingB, ['A', 'B'], 'pass', undefined],
    ['another miss beside the known one', missingB, [], 'fail', 'missing validation error: A'],
    ['a surplus error beside a known miss', missingB, ['A', 'C'], 'fail', 'surplus validation error: C'],
  ])('with %s', (_, more, ids, status, reason) => {
    const verdict = judgeInvalid(expecting(more), raising('stopped', ...ids));
    expect([verdict.status, verdict.reason]).toEqual([status, reason]);
  });

  test('does not take a warning for the error', () => {
    expect(judgeInvalid(expecting({ expect: ['WARNING-1'] }), raising('completed', 'WARNING-1')).status).toBe('fail');
  });

  test('leaves the blocking error out, but fails if the call got past it', () => {
    const verdict = judgeInvalid(expecting(), raising('stopped', 'A', 'B', 'BLOCKER'), 'BLOCKER');
    expect([verdict.status, verdict.messages?.length]).toEqual(['pass', 2]);
    expect(judgeInvalid(expecting({ missed: { reason: 'x' } }), raising('completed'), 'BLOCKER').status).toBe('fail');
  });

  test('is not saved by its errors when the driver fails', () => {
    expect(judgeInvalid(expecting(), raising('failed', 'A', 'B')).status).toBe('fail');
    expect(judgeInvalid(expecting(), raising('device_lost', 'A', 'B')).status).toBe('crash');
  });
});
