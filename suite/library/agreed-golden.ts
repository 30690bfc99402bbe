// A case with its own shaders has no model. Its golden is what both bundled drivers draw without local read.
import { locate } from '../catalogue/case-file';
import type { Job } from '../catalogue/job';
import { checkedShapes, type Scenario } from '../scenario/scenario';
import { CannotRun } from '../common/errors';
import { askChild } from '../stack/child';
import { prepareStack } from '../stack/stack';
import { stepOf } from '../formats/codes';
import type { Plane } from '../formats/plane';
import { digestOfInputs } from '../golden/inputs';
import { decodeGolden } from '../golden/png';
import { sheetOf } from '../golden/sheet';
import { withTolerance } from '../golden/tolerance';
import type { Golden } from '../golden/update';
import { comparePlanes } from '../judge/compare';
import { otherRoutes } from '../worker/own/drawing';
import type { Rendering, RenderRequest } from '../worker/render-main';

const DRIVERS = ['lavapipe', 'swiftshader'];
const WITHOUT = 'With no golden, `run` compares local read with another route on the same device.';

async function renderOn(driver: string, job: Job, scenario: Scenario): Promise<Rendering & { planes: Plane[] }> {
  const stack = await prepareStack({ driver });
  const request = { job, stack, isProbed: driver === DRIVERS[0] };
  const question = { script: 'suite/worker/render-main.js', request, timeoutSeconds: 120 };
  const answer = askChild<RenderRequest, Rendering>(stack, question);
  if ('problem' in answer)
    throw new CannotRun(
      `${driver} cannot render ${job.name} for its golden: ${answer.problem}${answer.problem.startsWith('it lacks') ? `. ${WITHOUT}` : ''}`,
    );
  const png = Buffer.from(answer.value.png, 'base64');
  return { ...answer.value, planes: decodeGolden(png, checkedShapes(scenario)) };
}

function largestDifference(first: Plane, second: Plane): number {
  const { channels } = first.format;
  let largest = 0;
  first.codes.forEach((code, entry) => {
    const channel = channels[entry % channels.length];
    largest = Math.max(largest, Math.abs(stepOf(channel, code) - stepOf(channel, second.codes[entry])));
  });
  return largest;
}

export async function agreedGolden(given: Job, scenario: Scenario, note: (line: string) => void): Promise<Golden> {
  const [other] = otherRoutes(given);
  if (!other) throw new CannotRun(`${given.name} gets no golden, as no route without local read can express it.`);
  const { job, prepared } = other;
  const { route } = job;
  const mistake = prepared.draft.remarks.find(({ weight }) => weight === 'mistake')?.mistake;
  if (mistake) throw locate(job, mistake);
  const first = await renderOn(DRIVERS[0], job, scenario);
  const second = await renderOn(DRIVERS[1], job, scenario);
  const { tolerance } = job.case;
  const [difference] = comparePlanes(
    first.planes.map((plane) => withTolerance(plane, tolerance)),
    second.planes,
  );
  if (difference) {
    const { attachment, differing, first: texel } = difference.mismatch;
    throw new CannotRun(
      `${DRIVERS.join(' and ')} disagree on ${job.name}, so it gets no golden: ${differing} texels of "${attachment}" differ, ` +
        `first at (${texel.x}, ${texel.y}), ${texel.expected.join(' ')} against ${texel.actual.join(' ')}. ` +
        'If the specification allows both, state a `tolerance` with its reason. ' +
        WITHOUT,
    );
  }
  for (const warning of first.warnings) note(`${given.case.name}: warning: ${warning}.`);
  const largest = Math.max(...first.planes.map((plane, place) => largestDifference(plane, second.planes[place])));
  const origin = { route, drivers: [first.driver, second.driver], tolerance, largestDifference: largest };
  const inputs = { case: job.case.name, digest: digestOfInputs(job) };
  return { picture: sheetOf(first.planes), origin: { ...origin, inputs } };
}
