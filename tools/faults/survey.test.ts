import { expect, test } from '@jest/globals';
import { jobsOf } from '../../suite/catalogue/job';
import type { Mismatch, Verdict } from '../../suite/judge/verdict';
import { surveyFaults, type Surveyor } from './survey';

const JOBS = ['a', 'b', 'c'].map(
  (name) => jobsOf({ name: `made.${name}`, description: 'x', rules: [], attachments: {}, steps: [] })[0],
);
const PASS: Verdict = { status: 'pass' };
const WRONG: Verdict = { status: 'fail', mismatches: [{} as Mismatch] };

/** The fault "seen" shows in every case but the first, and "unseen" fires but never shows. */
async function survey(faults: string[], sound: Verdict, mostTries?: number) {
  let watched = 0;
  const surveyor: Surveyor = {
    watch: async () => (watched++, { verdict: sound, fired: ['seen', 'unseen'] }),
    runWith: async (fault, job) => (fault === 'seen' && job !== JOBS[0] ? WRONG : sound),
  };
  const searches = [];
  for await (const entry of surveyFaults(faults, JOBS, surveyor, mostTries)) searches.push(entry);
  return { searches: Object.fromEntries(searches), watched };
}

test('a fault is tried only where it fires, until it is caught', async () => {
  expect((await survey(['seen', 'unseen', 'dormant'], PASS)).searches).toEqual({
    seen: { catcher: JOBS[1], hasLayerGap: false, tried: 2 },
    unseen: { tried: 3 },
    dormant: { tried: 0 },
  });
});

test('the survey ends with its last fault', async () => {
  expect((await survey(['seen'], PASS)).watched).toBe(2);
  expect(await survey(['unseen'], PASS, 1)).toEqual({ searches: { unseen: { tried: 1 } }, watched: 1 });
});

test('a case that fails with no fault catches none', async () => {
  expect((await survey(['seen'], WRONG)).searches).toEqual({ seen: { tried: 0 } });
});
