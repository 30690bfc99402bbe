import { CannotRun } from '../../suite/common/errors';
import { askChild } from '../../suite/stack/child';
import type { Stack } from '../../suite/stack/stack';
import type { Capabilities } from '../../suite/plan/device';
import type { DeviceFacts } from './device-main';

/** What the stack's device offers. A child process asks, because a broken driver may take it down. */
export function capabilitiesOf(stack: Stack): Capabilities {
  const question = { script: 'tools/fuzz/device-main.js', request: stack, timeoutSeconds: 60 };
  const answer = askChild<Stack, DeviceFacts>(stack, question);
  if ('problem' in answer) throw new CannotRun(answer.problem);
  const { formats, ...data } = answer.value;
  return {
    ...data,
    formatFeatures: (format) => formats[format]?.features ?? 0,
    // Each member is asked about alone. A case whose image the device refuses only as a whole is skipped.
    supportsImage: (image) =>
      !!formats[image.format]?.sampleCounts.includes(image.samples) &&
      !formats[image.format].lacks.some((members) =>
        Object.keys(members).every((name) => image[name] === members[name]),
      ),
  };
}
