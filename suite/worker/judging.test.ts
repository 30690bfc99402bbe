import { DriverEnded, LinkLost } from '../executor/ending';
import { Judging } from './judging';
import { send } from './send';

jest.mock('./send', () => ({ ...jest.requireActual('./send'), send: jest.fn(async () => undefined) }));
// Each job makes two plans, and awaits only its second.
jest.mock('./ready-case', () => ({
  readyCase(job, executor) {
    const [, second] = job.plans.map((plan) => executor.ready(plan));
    return { bytes: 0, run: Promise.resolve(() => second().then(() => ({ status: 'pass' }))) };
  },
}));

const ending = { kind: 'crash' as const, description: 'was killed' };
const FATES = { crashes: new DriverEnded(ending), unanswered: new LinkLost('lost', true) };

async function repliesTo(...plansOfJobs: string[][]) {
  jest.mocked(send).mockClear();
  const ready = (plan) => () => (plan === 'runs' ? Promise.resolve({}) : Promise.reject(FATES[plan]));
  const judging = new Judging({ lookAhead: 8, ready, residentBytes: () => 0 } as never, {} as never, undefined);
  judging.add(plansOfJobs.map((plans) => ({ name: 'job', case: {}, plans })) as never);
  await judging.judgeAll();
  return jest.mocked(send).mock.calls.map(([reply]) => reply);
}

const [RUNS, UNANSWERED] = [Array(2).fill('runs'), Array(2).fill('unanswered')];

test('on a target, the job whose request ended the driver answers for it, wherever it is in line', async () => {
  const judged = { kind: 'judged' };
  expect(await repliesTo(RUNS, ['crashes', 'unanswered'], UNANSWERED)).toMatchObject([judged, { ending, place: 0 }]);
  expect(await repliesTo(RUNS, UNANSWERED, ['crashes', 'unanswered'])).toMatchObject([judged, { ending, place: 1 }]);
  expect(await repliesTo(RUNS, UNANSWERED, UNANSWERED)).toMatchObject([judged, { kind: 'unlinked' }]);
});
