// The process in which the executor's tests run their plans. See in-child.ts.
import { readFileSync, writeFileSync } from 'node:fs';
import { deserialize, serialize } from 'node:v8';
import { CannotRun, messageOf } from '../../common/errors';
import type { Execution } from '../../plan/execution';
import type { Plan } from '../../plan/plan';
import { Executor } from '../executor';
import type { Stack } from '../../stack/stack';
import type { Answer } from './in-child';

function answer(stack: Stack, plans: Plan[]): Answer {
  const executor = new Executor(stack);
  const attempt = (plan: Plan): Execution | string => {
    try {
      return executor.run(plan);
    } catch (error) {
      return messageOf(error);
    }
  };
  const { formatFeatures, sampleCounts, ...capabilities } = executor.capabilities;
  return {
    capabilities,
    rgba8: {
      features: formatFeatures('VK_FORMAT_R8G8B8A8_UNORM'),
      colorSamples: sampleCounts('VK_FORMAT_R8G8B8A8_UNORM', 'VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT'),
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
