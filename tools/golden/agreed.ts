// A case with its own GLSL has no model. Its golden is what both bundled drivers draw without local read.
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { jobName, routesOf, type Job } from '../../suite/case/job';
import { checkedShapes, type Scenario } from '../../suite/case/scenario';
import { CannotRun } from '../../suite/common/errors';
import { packageRoot } from '../../suite/common/paths';
import { resolveStack } from '../../suite/executor/stack';
import { stepOf } from '../../suite/formats/codes';
import type { Plane } from '../../suite/formats/plane';
import { decodeGolden } from '../../suite/golden/png';
import { sheetOf } from '../../suite/golden/sheet';
import { withTolerance } from '../../suite/golden/tolerance';
import type { Golden } from '../../suite/golden/update';
import { comparePlanes } from '../../suite/judge/compare';
import type { RenderReply, RenderRequest } from '../../suite/worker/render-main';

const DRIVERS = ['lavapipe', 'swiftshader'];
const TIMEOUT_MILLISECONDS = 120_000;

async function renderOn(driver: string, job: Job, scenario: Scenario): Promise<{ driver: string; planes: Plane[] }> {
  const stack = await resolveStack({ driver });
  const [program, ...args] = [
    ...stack.launcher,
    process.execPath,
    path.join(packageRoot, 'dist/suite/worker/render-main.js'),
  ];
  const child = spawnSync(program, args, {
    input: JSON.stringify({ job, stack } satisfies RenderRequest),
    env: { ...process.env, ...stack.env },
    stdio: ['pipe', 'ignore', 'ignore', 'pipe'],
    encoding: 'utf8',
    maxBuffer: Infinity,
    timeout: TIMEOUT_MILLISECONDS,
    killSignal: 'SIGKILL',
  });
  const answer = child.output?.[3];
  const reply: RenderReply = answer
    ? JSON.parse(answer)
    : { problem: `it crashed or hung (${child.signal ?? child.status})` };
  if ('problem' in reply) throw new CannotRun(`${driver} cannot render ${job.name} for its golden: ${reply.problem}`);
  return { driver: reply.driver, planes: decodeGolden(Buffer.from(reply.png, 'base64'), checkedShapes(scenario)) };
}

function largestDifference(first: Plane, second: Plane): number {
  const { channels } = first.format;
  return first.codes.reduce((largest, code, entry) => {
    const channel = channels[entry % channels.length];
    return Math.max(largest, Math.abs(stepOf(channel, code) - stepOf(channel, second.codes[entry])));
  }, 0);
}

export async function agreedGolden(given: Job, scenario: Scenario): Promise<Golden> {
  const route = routesOf(given.case).find((name) => name !== 'dynamic') ?? 'subpass';
  const job = { ...given, route, name: jobName(given.case.name, route) };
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
        'If the specification allows both, state a `tolerance` with its reason.',
    );
  }
  const largest = Math.max(...first.planes.map((plane, place) => largestDifference(plane, second.planes[place])));
  const origin = { route, drivers: [first.driver, second.driver], tolerance, largestDifference: largest };
  return { picture: sheetOf(first.planes), origin };
}
