import type { Case, RouteName } from '../case/case';
import { BARRIER, caseOf, draw, pass } from '../case/testing/cases';
import { jobsOf } from '../catalogue/job';
import { legalScenario, renderExpected } from '../model/model';
import type { Capabilities } from '../plan/device';
import { doubtsAbout, falseProperties, allowanceOf, reasonToSkip } from './grounds';
import { judge } from './judge';
import { prepare } from '../worker/prepare';

const DEPTH_PROPERTY = 'dynamicRenderingLocalReadDepthStencilAttachments';

const deviceOf = (apiVersion: string, limits = {}) => ({ identity: { apiVersion }, limits }) as Capabilities;
const jobOf = (testCase: Case, route: RouteName = 'dynamic') => jobsOf({ ...testCase, routes: [route] })[0];

/** The verdict on a driver that draws the last layer of these planes wrong. */
function verdictOn(testCase: Case, wrong: string[], apiVersion = '1.4.305', route?: RouteName) {
  const [job, scenario] = [jobOf(testCase, route), legalScenario(testCase)];
  const actual = renderExpected(scenario);
  for (const { name, codes } of actual) if (wrong.includes(name)) codes[codes.length - 1] ^= 0x40;
  const execution = { outcome: 'completed' as const, messages: [], readbacks: {} };
  const allowance = () => allowanceOf(job, scenario, deviceOf(apiVersion).identity);
  return judge(job, { execution, expected: { planes: renderExpected(scenario) }, actual, allowance }, undefined);
}

describe('a rule that is newer than the driver', () => {
  // Neither case cites LOC-6.
  const withoutOutput = draw({ writes: [0], mask: { b: 'rgba' } });
  const plain = caseOf(pass([withoutOutput]));
  const readLater = caseOf(pass([withoutOutput, BARRIER, draw({ reads: [1], writes: [2] })]));

  test.each([
    ['1.3.0', 'warn'],
    ['1.4.347', 'warn'],
    ['1.4.348', 'fail'],
    ['1.3.350', 'fail'],
  ])('at %s gives %s', (version, status) => {
    expect(verdictOn(plain, ['b'], version).status).toBe(status);
  });

  test('is named, and is no obstacle to a pass', () => {
    expect(verdictOn(plain, ['b']).reason).toMatch(
      /^LOC-6 dates from specification 1\.4\.348, and the driver reports 1\.4\.305/,
    );
    expect(verdictOn(plain, []).status).toBe('pass');
  });

  test('excuses what depends on it, and nothing else', () => {
    expect(verdictOn(readLater, ['b', 'c']).status).toBe('warn');
    expect(verdictOn(plain, ['b', 'c'])).toMatchObject({ status: 'fail', mismatches: [{ attachment: 'c' }] });
    expect(verdictOn(plain, ['b'], '1.4.305', 'subpass').status).toBe('fail');
    expect(verdictOn(caseOf(pass([draw({ writes: [0] })]), { rules: ['LOC-6'] }), ['b']).status).toBe('fail');
  });

  test.each([
    [{ instances: 2 }, 'warn'],
    [{ mesh: 2 }, 'warn'],
    [{ mesh: 1 }, 'fail'],
  ])('reaches what the same draw reads only if that overlaps itself: %j', (fields, status) => {
    const reading = caseOf(pass([draw({ reads: [1], writes: [0], mask: { b: 'rgba' }, ...fields })]));
    expect(verdictOn(reading, ['a', 'b']).status).toBe(status);
  });

  test('skips usage that was invalid', () => {
    const skipAt = (version: string, pipelineInputs: 'omit' | undefined) => {
      const testCase = caseOf(pass([{ op: 'inputs', map: [2, 0, 1] }, draw({ writes: [0], pipelineInputs })]));
      return reasonToSkip(jobOf(testCase), prepare(jobOf(testCase)), deviceOf(version));
    };
    expect(skipAt('1.4.360', 'omit')).toMatch(/^PIPE-6 dates from .* invalid$/);
    expect([skipAt('1.4.363', 'omit'), skipAt('1.4.360', undefined)]).toEqual([undefined, undefined]);
  });
});

test('an open rule excuses only the layers that rest on it', () => {
  const attachments = { a: { samples: 4 as const }, b: { layout: 'general' as const } };
  const resolving = (viewMask: number) =>
    caseOf(pass([], { color: ['a'], viewMask, resolve: { a: { to: 'b' } } }), { layers: 2, attachments });
  expect(verdictOn(resolving(0b01), ['b'])).toMatchObject({
    status: 'warn',
    reason: expect.stringContaining('MV-3 open'),
  });
  expect(verdictOn(resolving(0b10), ['b']).status).toBe('fail');
});

describe('a read of depth in the draw that writes it', () => {
  const steps = pass(
    [{ op: 'inputs', map: null, depth: 3 }, draw({ reads: [3], writes: [0], depth: { value: 0.25 } })],
    { depthStencil: 'z' },
  );
  const testCase = caseOf(steps, { attachments: { z: { format: 'd16_unorm' } } });
  const denying = deviceOf('1.4.305', { [DEPTH_PROPERTY]: 0 });

  test('fails, with the grounds of its rule', () => {
    expect(verdictOn(testCase, ['a']).status).toBe('fail');
    expect(doubtsAbout(jobOf(testCase))).toEqual([expect.stringMatching(/DS-9: found by reading passages/)]);
  });

  test('is doubted on a device that disclaims it, and skipped only on request', () => {
    const doubts = (route: RouteName) =>
      doubtsAbout(jobOf(testCase, route), { falseProperties: falseProperties(denying) }).join();
    expect(doubts('dynamic')).toMatch(`${DEPTH_PROPERTY}.`);
    expect(doubts('subpass')).not.toMatch(DEPTH_PROPERTY);
    const skip = (device: Capabilities, trust: boolean) =>
      reasonToSkip(jobOf(testCase), prepare(jobOf(testCase)), device, trust);
    expect(skip(denying, true)).toBe(`needs ${DEPTH_PROPERTY} (--trust-properties)`);
    expect([skip(denying, false), skip(deviceOf('1.3.290'), true)]).toEqual([undefined, undefined]);
  });
});

test('a failure says when it rests on a proposal, and says nothing when the text is plain', () => {
  const readOnly = caseOf(pass([draw({ reads: [{ index: 3, image: 'd' }], writes: [0] })]), { attachments: { d: {} } });
  expect(doubtsAbout(jobOf(readOnly))).toEqual([expect.stringMatching(/IDX-10: stated plainly only by a proposal/)]);
  expect(doubtsAbout(jobOf(caseOf(pass([draw({ writes: [0] })]))))).toEqual([]);
});
