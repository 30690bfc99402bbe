// The process in which the executor's tests run their plans. See in-child.ts.
import { readFileSync, writeFileSync } from 'node:fs';
import { deserialize, serialize } from 'node:v8';
import { CannotRun, messageOf } from '../../common/errors';
import type { Execution } from '../../plan/execution';
import type { Plan } from '../../plan/plan';
import { openExecutor } from '../executor';
import type { Stack } from '../../stack/stack';
import type { Answer } from './in-child';

const PLAIN_IMAGE = {
  imageType: 'VK_IMAGE_TYPE_2D',
  format: 'VK_FORMAT_R8G8B8A8_UNORM',
  usage: 'VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT',
  samples: 1,
};

const IMAGES = {
  plain: {},
  fourSamples: { samples: 4 },
  linear: { tiling: 'VK_IMAGE_TILING_LINEAR' },
  linearFourSamples: { tiling: 'VK_IMAGE_TILING_LINEAR', samples: 4 },
  volumeFourSamples: { imageType: 'VK_IMAGE_TYPE_3D', samples: 4 },
  tooWide: { extent: { width: 2 ** 20, height: 1, depth: 1 } },
  tooManyLayers: { arrayLayers: 2 ** 20 },
};

async function answer(stack: Stack, plans: Plan[]): Promise<Answer> {
  const executor = await openExecutor(stack);
  const rgba8 = await executor.consult(({ formatFeatures, supportsImage }) => ({
    features: formatFeatures('VK_FORMAT_R8G8B8A8_UNORM'),
    supported: Object.entries(IMAGES).flatMap(([name, own]) =>
      supportsImage({ ...PLAIN_IMAGE, ...own }) ? [name] : [],
    ),
  }));
  const executions: (Execution | string)[] = [];
  // A deserialised blob is a view of the whole file.
  for (const { blobs } of plans) for (const name in blobs) blobs[name] = new Uint8Array(blobs[name]);
  for (const run of plans.map((plan) => executor.ready(plan))) executions.push(await run().catch(messageOf));
  return { capabilities: executor.device, rgba8, executions, teardown: await executor.close() };
}

const file = process.argv[2];
const { stack, plans } = deserialize(readFileSync(file));
answer(stack, plans)
  .catch((error: unknown) => {
    if (!(error instanceof CannotRun)) throw error;
    return error.message;
  })
  .then((result) => writeFileSync(file, serialize(result)));
