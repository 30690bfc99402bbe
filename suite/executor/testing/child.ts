// The process in which the executor's tests run their plans. See in-child.ts.
import { readFileSync, writeFileSync } from 'node:fs';
import { deserialize, serialize } from 'node:v8';
import { CannotRun, messageOf } from '../../common/errors';
import type { Execution } from '../../plan/execution';
import type { Plan } from '../../plan/plan';
import { Executor } from '../executor';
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

function answer(stack: Stack, plans: Plan[]): Answer {
  const executor = new Executor(stack);
  const attempt = (plan: Plan): Execution | string => {
    try {
      return executor.run(plan);
    } catch (error) {
      return messageOf(error);
    }
  };
  const { formatFeatures, supportsImage, ...capabilities } = executor.capabilities;
  return {
    capabilities,
    rgba8: {
      features: formatFeatures('VK_FORMAT_R8G8B8A8_UNORM'),
      supported: Object.entries(IMAGES).flatMap(([name, own]) =>
        supportsImage({ ...PLAIN_IMAGE, ...own }) ? [name] : [],
      ),
    },
    executions: plans.map(attempt),
    teardown: executor.close(),
  };
}

const file = process.argv[2];
const { stack, plans } = deserialize(readFileSync(file));
try {
  writeFileSync(file, serialize(answer(stack, plans)));
} catch (error) {
  if (!(error instanceof CannotRun)) throw error;
  writeFileSync(file, serialize(error.message));
}
