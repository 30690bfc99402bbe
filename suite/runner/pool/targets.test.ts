// The pool, with a real agent and a real driver behind `exec:`.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { selectCases } from '../../catalogue/catalogue';
import { jobsOf } from '../../catalogue/job';
import { packageRoot } from '../../common/paths';
import { shellWord } from '../../common/shell';
import { faultyLoader } from '../../executor/testing/faulty-loader';
import { prepareStack } from '../../stack/stack';
import { ensureAgent } from '../../stack/target/agent-build';
import { Pool } from './pool';
import { eventually, isAlive, scratchFolders } from '../testing/fakes';

const scratch = scratchFolders();
const exec = (...words) => `exec:${words.map(shellWord).join(' ')}`;
let agent: string;
beforeAll(() => void (agent = ensureAgent()));

const jobOf = (name, steps, attachment = {}) =>
  jobsOf({
    name: `test.${name}`,
    description: 'A test.',
    rules: ['LOC-1'],
    golden: 'model',
    attachments: { a: attachment },
    steps: [{ op: 'begin', color: ['a'] }, ...steps, { op: 'end' }],
  })[0];
const PLAIN = jobOf('plain', [{ op: 'draw', writes: [0] }]);
/** Only this one calls vkCmdClearAttachments, as the self-check does not without the layer. */
const CLEARING = jobOf('clearing', [{ op: 'clear', attachment: 'a' }]);

async function runAll(jobs, choice, options = {}) {
  const stack = await prepareStack({ driver: 'lavapipe', ...choice });
  const notices = [];
  const pool = await Pool.start({ stack, onNotice: (text) => notices.push(text), ...options });
  try {
    const results = await Promise.all(
      jobs.map((job) =>
        pool.run(job).then(
          ({ verdict }) => verdict,
          (error) => error,
        ),
      ),
    );
    const revisions = await pool.close().catch(() => []);
    return { results, statuses: results.map(({ status }) => status), revisions, notices };
  } finally {
    await pool.abort();
  }
}

function faulty(env: Record<string, string>) {
  const { loader, env: real } = faultyLoader();
  return { choice: { loader, layer: false }, env: { ...real, ...env } };
}

test('verdicts equal those of a local run, through a banner and a driver that prints', async () => {
  const jobs = [...selectCases(['localread.remap.locations.*', 'localread.validation.*'])]
    .filter((_, index) => index % 20 === 0)
    .map((entry) => entry.make());
  const { choice, env } = faulty({ FAULTY_CHATTY: '1' });
  let output = '';
  const target = `exec:echo Welcome; ${shellWord(agent)} 2>&1`;
  const there = await runAll(jobs, { loader: choice.loader, target }, { env, onOutput: (text) => (output += text) });
  const plain = ({ results }) =>
    results.map((verdict) => ({ ...verdict, messages: verdict.messages?.map(({ id }) => id) }));
  expect(plain(there)).toEqual(plain(await runAll(jobs, {})));
  expect(there.results.some(({ status, messages }) => status === 'pass' && messages?.length > 0)).toBe(true);
  expect(output).toMatch(/^Welcome\n[^]*looking up vkCmdDraw/);
});

describe.each(['locally', 'on a target'])('%s', (where) => {
  async function withFault(call, act, jobs, options = {}) {
    const { choice, env } = faulty({ FAULTY_CALL: call, FAULTY_ACT: act });
    return runAll(jobs, { ...choice, target: where === 'locally' ? undefined : exec(agent) }, { env, ...options });
  }

  test.each([
    ['segfault', 'crash', 'was killed by SIGSEGV'],
    ['exit', 'crash', 'exited with status 0'],
    ['hang', 'timeout', 'gave no answer in 3 s'],
  ])('a driver that does %s costs one case, and names the call', async (act, status, ending) => {
    const timeoutSeconds = act === 'hang' ? 3 : 60;
    const { results, statuses } = await withFault('vkCmdClearAttachments', act, [PLAIN, CLEARING, PLAIN], {
      timeoutSeconds,
    });
    expect(statuses).toEqual(['pass', status, 'pass']);
    expect(results[1].reason).toMatch(
      new RegExp(`^the worker ${ending} in call \\d+, vkCmdClearAttachments \\(step \\d\\)`),
    );
    expect(results[1].reason.includes('the driver was running')).toBe(status === 'timeout');
  });

  test('a crash in teardown is charged to the last case', async () => {
    const { revisions } = await withFault('vkDestroyDevice', 'kill', [PLAIN]);
    expect(revisions[0].verdict.reason).toContain(
      'after this case, the worker was killed by SIGKILL in vkDestroyDevice',
    );
  });

  test('a crash at start-up blames no case', async () => {
    await expect(withFault('vkCreateInstance', 'segfault', [])).rejects.toThrow(
      /at start-up.*SIGSEGV in vkCreateInstance/,
    );
  });
});

test('a device with neither layers nor debug utils runs without the layer, and never does so unasked', async () => {
  const { choice, env } = faulty({ FAULTY_BARE: '1' });
  const target = exec(agent);
  expect((await runAll([PLAIN], { ...choice, target }, { env })).statuses).toEqual(['pass']);
  await expect(runAll([], { loader: choice.loader, target }, { env })).rejects.toThrow('do without by --no-layer');
});

describe('a link that fails', () => {
  const SMALL = Array(4).fill(PLAIN);
  const LARGE = { ...PLAIN, name: 'localread.test.large.dynamic', case: { ...PLAIN.case, size: [256, 256] } };

  /** The harm comes in the middle of the large case's picture. */
  async function overFaultyLink(acts: string[], reconnect?: number, options = {}) {
    const log = path.join(scratch(), 'connections');
    const target = exec(
      process.execPath,
      path.join(__dirname, '../testing/faulty-link.js'),
      agent,
      log,
      '200000',
      ...acts,
    );
    const run = await runAll([...SMALL, LARGE, PLAIN], { target, reconnect, layer: false }, options);
    expect(run.statuses.slice(0, SMALL.length)).toEqual(SMALL.map(() => 'pass'));
    return { ...run, rest: run.results.slice(SMALL.length), connections: readFileSync(log).length };
  }

  // These spend their time waiting.
  test.concurrent('is waited for, and costs no case', async () => {
    const { rest, notices, connections } = await overFaultyLink(['cut', 'absent', 'fine']);
    expect([rest.map(({ status }) => status), connections]).toEqual([['pass', 'pass'], 3]);
    expect(notices).toEqual([
      expect.stringContaining('is lost: its command exited with status 0'),
      'The link is back.',
    ]);
  });

  test.concurrent('by falling silent is no timeout of the case', async () => {
    const { rest, notices } = await overFaultyLink(['stall', 'fine'], undefined, { timeoutSeconds: 8 });
    expect(rest.map(({ status }) => status)).toEqual(['pass', 'pass']);
    expect(notices[0]).toContain('nothing came for 10 s');
  });

  test.concurrent.each([
    ['for good', ['cut', 'absent'], 1, /did not come back in 1 s: .*device offline/],
    ['at one case, again and again', ['cut'], 60, /lost 3 times running at localread.test.large.dynamic/],
    ['by garbling a reply', ['garble'], 60, /is garbled/],
  ])('%s is an error, and no verdict', async (_, acts, reconnect, cause) => {
    const { rest } = await overFaultyLink(acts, reconnect);
    expect(rest.map(({ message }) => message)).toEqual([expect.stringMatching(cause), expect.stringMatching(cause)]);
  });

  test('from the start is not waited for', async () => {
    await expect(runAll([], { target: 'exec:/no/such/agent' })).rejects.toThrow(/no agent answers at .*status 127/);
  });
});

test('an agent in a hung driver ends with its input, where no signal of the host reaches it', async () => {
  const { choice, env } = faulty({ FAULTY_CALL: 'vkCmdClearAttachments', FAULTY_ACT: 'hang' });
  const stack = await prepareStack({ ...choice, driver: 'lavapipe', target: exec('setsid', '--wait', agent) });
  const script = `
    const [, pool, options, job] = process.argv;
    const onOutput = (text) => /process \\d+/.test(text) && console.log(text);
    require(pool).Pool.start({ ...JSON.parse(options), onOutput }).then((p) => p.run(JSON.parse(job)));`;
  const inputs = [{ stack, env, timeoutSeconds: 600 }, CLEARING].map((input) => JSON.stringify(input));
  const runner = spawn(process.execPath, [
    '-e',
    script,
    path.join(packageRoot, 'dist/suite/runner/pool/pool.js'),
    ...inputs,
  ]);
  const worker = Number(/process (\d+)/.exec(String(await once(runner.stdout, 'data')))[1]);
  const supervisor = Number(/^PPid:\s*(\d+)/m.exec(readFileSync(`/proc/${worker}/status`, 'utf8'))[1]);
  expect([worker, supervisor].map(isAlive)).toEqual([true, true]);
  runner.kill('SIGKILL');
  await eventually(() => !isAlive(worker) && !isAlive(supervisor));
});
