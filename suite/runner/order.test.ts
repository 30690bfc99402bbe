// Workers keep shaders, pipelines, images and parsed calls from one case to the next. None of that may show in a verdict.
import fc from 'fast-check';
import { selectCases } from '../catalogue/catalogue';
import { prepareStack } from '../stack/stack';
import { Baseline, shippedBaseline } from './expectations/baseline';
import { Pool } from './pool/pool';

/** Runs of neighbours, which share the most, from all over both tiers. Some are known failures. */
function sampleFor(driver) {
  const baseline = Baseline.read(shippedBaseline(driver));
  const jobs = Array.from(selectCases([], 'quick'), (entry) => entry.make());
  const withStatus = (status) =>
    jobs.filter(({ name }) => baseline.find(name)?.status === status && !baseline.find(name)?.otherStatuses);
  const passing = withStatus(undefined).filter((_, place) => place % 150 < 3);
  const sweeps = ['location_orders.of_8.01234', 'input_orders.of_8.01234', 'pairs.of_3.located.l012.i0'];
  const exhaustive = Array.from(selectCases(sweeps.map((start) => `localread.remap.${start}*`)), (entry) =>
    entry.make(),
  );
  return [...passing, ...exhaustive, ...withStatus('fail').filter((_, place) => place % 8 === 0)];
}

/** These bugs draw with what the driver has left over, so their cases always fail, but not always in the same texels. */
const USING_LEFTOVERS = ['lavapipe-masks-without-formats', 'lavapipe-sparse-multisample'];

/** By name. Handles in the layer's text differ from run to run, so a message counts by its id and call. */
async function verdictsOf(stack, jobs) {
  const baseline = Baseline.read(shippedBaseline(stack.driver));
  const usesLeftovers = ({ name }) => USING_LEFTOVERS.includes(baseline.find(name)?.finding);
  const pool = await Pool.start({ stack, timeoutSeconds: 120 });
  try {
    const outcomes = await Promise.all(jobs.map((job) => pool.run(job)));
    expect(await pool.close()).toEqual([]);
    return Object.fromEntries(
      outcomes.map(({ job, verdict: { status, mismatches, messages = [] } }) => [
        job.name,
        { status, mismatches: usesLeftovers(job) || mismatches, messages: messages.map(({ id, call }) => [id, call]) },
      ]),
    );
  } finally {
    await pool.abort();
  }
}

test.each(['lavapipe', 'swiftshader'])(
  'on %s, a case gives the same verdict in order, shuffled and alone',
  async (driver) => {
    const stack = await prepareStack({ driver });
    const jobs = sampleFor(driver);
    const inOrder = await verdictsOf(stack, jobs);
    expect(Object.values(inOrder).map(({ status }) => status)).toEqual(expect.arrayContaining(['pass', 'fail']));

    const [shuffled] = fc.sample(fc.shuffledSubarray(jobs, { minLength: jobs.length }), { seed: 7, numRuns: 1 });
    expect(await verdictsOf(stack, shuffled)).toEqual(inOrder);
    for (const job of [...shuffled.slice(-3), jobs.at(-1)]) {
      expect(await verdictsOf(stack, [job])).toEqual({ [job.name]: inOrder[job.name] });
    }
  },
  600_000,
);
