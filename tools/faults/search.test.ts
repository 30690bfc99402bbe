import { expect, test } from '@jest/globals';
import type { Case } from '../../suite/case/case';
import { jobsOf } from '../../suite/catalogue/job';
import { CannotRun } from '../../suite/common/errors';
import type { Mismatch, Verdict } from '../../suite/judge/verdict';
import { comparisons } from './controls';
import { candidatesFor, searchForCatch } from './search';
import type { Run } from './driver-pools';

const jobOf = (name: string, more: Partial<Case> = {}) =>
  jobsOf({ name, description: 'x', rules: ['LOC-1'], attachments: {}, steps: [], ...more })[0];
const always = (verdict: Verdict) => async () => verdict;

const JOB = jobOf('made.up');
const PASS: Verdict = { status: 'pass' };
const WRONG: Verdict = { status: 'fail', mismatches: [{} as Mismatch] };

test('wrong pixels catch a fault, and end the search', async () => {
  expect(await searchForCatch([JOB, jobOf('made.later')], always(WRONG), always(PASS))).toMatchObject({
    catcher: JOB,
    tried: 1,
  });
});

test.each<[string, Verdict, Verdict]>([
  ['a crash', { status: 'crash' }, PASS],
  ['a hang', { status: 'timeout' }, PASS],
  ['a failed call', { status: 'fail', reason: 'vkCreateImage failed' }, PASS],
  ['a case that fails anyway', WRONG, WRONG],
  ['a case that warns for no gap of the layer', WRONG, { status: 'warn' }],
])('%s is no catch', async (_, faulty, sound) => {
  expect(await searchForCatch([JOB], always(faulty), always(sound))).toEqual({ tried: 1 });
});

test('a catch by a case with a layer gap is marked', async () => {
  const warning: Verdict = { status: 'warn', messages: [{ severity: 'error', id: 'x', text: 'y', falseBecause: 'z' }] };
  expect(await searchForCatch([JOB], always(WRONG), always(warning))).toMatchObject({ hasLayerGap: true });
});

test('cases that cite the rules come first, and the rest still follow', () => {
  const fault = { name: 'x', driver: 'lavapipe', rules: ['SEC-1', 'PIPE-3'], description: 'x' };
  const jobs = [['SEC-1', 'PIPE-3'], ['SEC-1'], ['PIPE-3'], ['LOC-1']].map((rules, at) =>
    jobOf(`made.n${at}`, { rules }),
  );
  expect(candidatesFor(fault, jobs.toReversed())).toEqual(jobs);
});

async function differences(mode: string, layered: Run, bare: Run) {
  const found = [];
  for await (const comparison of comparisons(mode, [JOB], layered, bare)) if (comparison.bare) found.push(comparison);
  return found;
}

test.each<[string, Verdict, Verdict, number]>([
  ['unusual', WRONG, PASS, 1],
  ['unusual', WRONG, WRONG, 0],
  ['unusual', PASS, WRONG, 0],
  ['none', PASS, WRONG, 1],
  ['none', PASS, PASS, 0],
  ['depth_24', { status: 'skip' }, PASS, 0],
  ['depth_24', { status: 'crash' }, PASS, 1],
])('the control "%s" counts its differences (%#)', async (mode, layered, bare, count) => {
  expect(await differences(mode, always(layered), always(bare))).toHaveLength(count);
});

test('a case that is refused under a control is a difference, even if it fails without', async () => {
  const refuse = () => Promise.reject(new CannotRun('no such format'));
  expect(await differences('depth_24', refuse, always(WRONG))).toMatchObject([{ layered: { status: 'error' } }]);
});
