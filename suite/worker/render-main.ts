// A process that renders one job and hands back its sheet, for the goldens that two drivers must agree on.
import { readFileSync, writeFileSync } from 'node:fs';
import type { Job } from '../case/job';
import { messageOf } from '../common/errors';
import { Executor } from '../executor/executor';
import type { Stack } from '../executor/stack';
import { encodePng } from '../golden/png';
import { sheetOf } from '../golden/sheet';
import { fitToDevice } from '../route/fit';
import { decodeReadbacks } from '../route/transfer/decode';
import { prepare } from './prepare';

export interface RenderRequest {
  job: Job;
  stack: Stack;
}

export type RenderReply = { driver: string; png: string } | { problem: string };

/** Drivers print to the standard descriptors. */
const REPLY_DESCRIPTOR = 3;

function render({ job, stack }: RenderRequest): RenderReply {
  const executor = new Executor(stack);
  const { draft } = prepare(job);
  const fitted = fitToDevice(draft, executor.capabilities);
  if ('unmet' in fitted) return { problem: `it lacks ${fitted.unmet.join(', ')}` };
  const { outcome, error, messages, readbacks } = executor.run(fitted.plan);
  const problem = messages.find(({ severity }) => severity === 'error')?.text ?? error;
  if (problem || outcome !== 'completed') return { problem: problem ?? outcome };
  const png = encodePng(sheetOf(decodeReadbacks(draft.readouts, readbacks))).toString('base64');
  return { driver: `${stack.driver} ${executor.capabilities.identity.driverInfo}`, png };
}

let reply: RenderReply;
try {
  reply = render(JSON.parse(readFileSync(0, 'utf8')));
} catch (error) {
  reply = { problem: messageOf(error) };
}
writeFileSync(REPLY_DESCRIPTOR, JSON.stringify(reply));
process.exit(0);
