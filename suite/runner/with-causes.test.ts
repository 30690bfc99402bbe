// Causes, against imagined bugs.
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import type { Case } from '../case/case';
import { BARRIER, caseOf, draw, pass } from '../case/testing/cases';
import { type Job, jobsOf } from '../catalogue/job';
import { entryOf } from '../catalogue/sources';
import type { Verdict } from '../judge/verdict';
import { summarize } from '../report/summary';
import { caseResult } from './case-result';
import { commandOn } from './commands';
import { mergeShards } from './stored/merge';
import { type CaseResult, isUnexpectedFailure } from './results';
import { readResults, writeResults } from './stored/store';
import { fakeResult, fakeRun, scratchFolders } from './testing/fakes';
import { withCauses } from './with-causes';

const scratch = scratchFolders();
const AXES = ['multiview', 'remapped', 'indirect', 'discard', 'suspended', 'general'] as const;
type Choice = Record<(typeof AXES)[number], boolean>;

/** The names say nothing of the cases. */
function caseWith(number: number, { multiview, remapped, indirect, discard, suspended, general }: Choice): Case {
  const body = [
    ...(suspended ? [{ op: 'suspend' }, { op: 'resume' }] : []),
    ...(remapped ? [{ op: 'locations', map: [1, 2, 0] }] : []),
    draw({ writes: [0, 1, 2], discard }),
    BARRIER,
    draw({ reads: [0], writes: [1] }),
  ];
  return caseOf(pass(body as Case['steps'], multiview ? { viewMask: 1 } : {}), {
    name: `unit.n${number}`,
    routes: ['dynamic', 'subpass'],
    rules: ['BAR-1', ...(multiview ? ['MV-1'] : []), ...(suspended ? ['SUS-1'] : [])],
    build: indirect ? { draws: 'indirect' } : {},
    attachments: general ? { a: { layout: 'general' } } : {},
  });
}

const ALL = Array.from({ length: 2 ** AXES.length }, (_, number) => {
  const choice = Object.fromEntries(AXES.map((axis, bit) => [axis, !!((number >> bit) & 1)])) as Choice;
  return jobsOf(caseWith(number, choice)).map((job) => ({ job, ...choice, isDynamic: job.route === 'dynamic' }));
}).flat();

const WRONG = {
  status: 'fail',
  mismatches: [{ attachment: 'a', box: {}, first: { expected: [], actual: [] } }],
} as Verdict;
const crashIn = (call: string): Verdict => ({
  status: 'crash',
  reason: `the worker was killed by SIGSEGV in call 3, ${call}`,
});
const resultOf = (job: Job, verdict?: Verdict | false) =>
  caseResult(
    { job, verdict: verdict || { status: 'pass' }, seconds: 0 },
    { stackArguments: ['--driver', 'mine.json'] },
  );

function runWith(bug: (one: (typeof ALL)[number]) => Partial<CaseResult> | false) {
  const cases = ALL.map((one) => ({ ...resultOf(one.job, bug(one) as Verdict), ...bug(one) }));
  return withCauses(
    fakeRun(cases),
    'out',
    ALL.map(({ job }) => entryOf(job)),
  );
}
const summaries = (bug) => runWith(bug).causes.map(({ summary }) => summary);

test('one bug gives one cause, with its fewest features, smallest case, rule and commands', () => {
  const { causes } = runWith(({ multiview, remapped, isDynamic }) => multiview && remapped && isDynamic && WRONG);
  expect(causes).toEqual([
    {
      summary:
        'wrong colour with dynamic rendering, multiview and a location map: 16 of 16 such cases; the subpass route passes',
      cases: expect.arrayContaining(['localread.unit.n63.dynamic']),
      smallest: 'localread.unit.n3.dynamic',
      rule: 'MV-1',
      otherRules: ['BAR-1', 'SUS-1'],
      shrink: expect.stringMatching(/ shrink localread.unit.n3.dynamic --driver mine.json --out out.cause-1$/),
      repro: expect.stringMatching(/ repro localread.unit.n3.dynamic --driver mine.json --out out.cause-1$/),
    },
  ]);
});

test('two bugs with one symptom give two causes', () => {
  expect(
    summaries(
      ({ multiview, discard, suspended, general }) => ((multiview && discard) || (suspended && general)) && WRONG,
    ),
  ).toEqual([
    expect.stringMatching(
      /with (multiview and discarded fragments|.*suspended.*GENERAL.*|.*GENERAL.*suspended.*): 32 of 32/,
    ),
    expect.stringMatching(/: 24 of 24/),
  ]);
});

test('one bug that crashes in two calls gives one cause, but a hang is another', () => {
  const bug = ({ multiview, indirect, general }) =>
    multiview && (general ? { status: 'timeout' } : crashIn(indirect ? 'vkCmdDrawIndirect' : 'vkCmdDraw'));
  expect(summaries(bug).sort()).toEqual([
    'a crash (SIGSEGV) in vkCmdDraw or vkCmdDrawIndirect with multiview: 32 of 32 such cases',
    'a hang with multiview: 32 of 32 such cases',
  ]);
});

test.each([
  ['skips', { status: 'skip' }],
  ['known failures', { ...WRONG, expected: true }],
  ['warnings with a wrong picture', { ...WRONG, status: 'warn' }],
])('%s are no evidence of passing', (_, other) => {
  expect(summaries(({ multiview, indirect }) => multiview && (indirect ? WRONG : other))).toEqual([
    'wrong colour with multiview: 32 of 32 such cases',
  ]);
});

test('a run with no unexpected failure never looks at its cases', () => {
  const entries = { [Symbol.iterator]: jest.fn() };
  const cases = [
    fakeResult('localread.a.b', 'fail', { expected: true }),
    fakeResult('localread.a.c', 'pass', { expected: false }),
  ];
  expect(withCauses(fakeRun(cases), 'out', entries).causes).toEqual([]);
  expect(entries[Symbol.iterator]).not.toHaveBeenCalled();
});

test('whatever fails, each unexpected failure is in exactly one cause, and the summary stays short', () => {
  const outcome = fc.oneof(
    fc.constantFrom(
      false,
      false,
      WRONG,
      { ...WRONG, expected: true },
      { status: 'timeout' },
      { status: 'skip' },
      { status: 'pass', expected: false },
    ),
    fc.constantFrom(crashIn('vkCmdDraw'), crashIn('vkQueueSubmit'), {
      status: 'fail',
      reason: 'missing validation error: V',
      vuids: ['V'],
    }),
    fc.string().map((reason) => ({ status: 'fail', reason })),
  );
  const property = fc.property(
    fc.array(outcome, { minLength: ALL.length, maxLength: ALL.length }),
    fc.nat(ALL.length),
    (outcomes, found) => {
      const cases = ALL.map(({ job }, place) => ({
        ...resultOf(job, outcomes[place] as Verdict),
        ...(outcomes[place] as object),
      }));
      const run = withCauses(
        fakeRun(cases),
        'out',
        ALL.slice(0, found).map(({ job }) => entryOf(job)),
      );
      expect(run.causes.flatMap((cause) => cause.cases).sort()).toEqual(
        cases
          .filter(isUnexpectedFailure)
          .map(({ name }) => name)
          .sort(),
      );
      for (const cause of run.causes) expect(cause.cases).toContain(cause.smallest);
      expect(summarize(run).split('\n').length).toBeLessThanOrEqual(92);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 12 });
});

test('merged shards get their causes afresh from case files, and from their rules once the files are gone', () => {
  const folder = scratch();
  const some = ALL.filter(({ job }) => /n[0-7]$/.test(job.case.name));
  const selection = [...new Set(some.map(({ job }) => path.join(folder, `${job.case.name}.json`)))];
  const shards = [1, 2].map((index) => {
    const cases = some
      .filter((_, place) => place % 2 === index - 1)
      .map(({ job, multiview }) => resultOf(job, multiview && WRONG));
    const out = path.join(folder, String(index));
    writeResults(out, withCauses(fakeRun(cases, { selection, shard: { index, count: 2 } }), out));
    return out;
  });
  const merged = () => mergeShards(shards, path.join(folder, 'all')).causes.map(({ summary }) => summary);
  expect(merged()).toEqual(['wrong colour with rule MV-1 cited: 8 of 8 such cases']);
  for (const { job } of some) writeFileSync(path.join(folder, `${job.case.name}.json`), JSON.stringify(job.case));
  expect(merged()).toEqual(['wrong colour with multiview: 8 of 8 such cases']);
});

test('stored causes are dropped if they no longer fit the results', () => {
  const [folder, run] = [scratch(), runWith(({ multiview }) => multiview && WRONG)];
  writeResults(folder, run);
  expect(readResults(folder).causes).toEqual(run.causes);
  for (const spoilt of [
    { cases: run.cases.slice(0, 10) },
    { causes: [null] },
    { causes: [{ ...run.causes[0], otherRules: 'BAR-1' }] },
  ]) {
    writeResults(folder, { ...run, ...spoilt });
    expect(readResults(folder).causes).toBeUndefined();
  }
});

test('a shell gives the commands their words unchanged', () => {
  const odd = `it's $HOME; run --no-baseline --out \`x\``;
  const job = { ...ALL[1].job, file: `${odd}.json` };
  const result = caseResult({ job, verdict: WRONG, seconds: 0 }, { stackArguments: ['--target', odd], outFolder: odd });
  const command = commandOn(result, 'shrink', odd).replace(/^(npx localread|npm start --)/, "printf '%s\\n'");
  const words = ['shrink', `${odd}.json`, '--target', odd, '--route', 'subpass', '--out', odd];
  expect(spawnSync('sh', ['-c', command], { encoding: 'utf8' }).stdout).toBe(`${words.join('\n')}\n`);
});
