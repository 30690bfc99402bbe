import type { Call } from '../plan/plan';
import { digest } from './builder/objects';

/** What the executor wipes or resets before it gives it to another plan. */
const RESOURCES = ['vkCreateImage', 'vkCreateImageView', 'vkCreateBuffer', 'vkCreateDescriptorPool'];

/** Lets the executor keep a plan's resources for later plans that create exactly the same ones. */
export function withReusedResources(calls: Call[]): Call[] {
  const resources = digest(JSON.stringify(calls.filter(({ fn }) => RESOURCES.includes(fn))));
  return calls.map((call) =>
    RESOURCES.includes(call.fn) ? { shared: true, keptAs: `${call.id}_${resources}`, ...call } : call,
  );
}
