import type { Call } from '../plan/plan';
import { digest } from './objects';

/** What the executor wipes or resets before it gives it to another plan. */
const RESOURCES = ['vkCreateImage', 'vkCreateBuffer', 'vkCreateDescriptorPool'];

/** Lets the executor keep a plan's resources and views for later plans that create exactly the same resources. */
export function withReusedResources(calls: Call[]): Call[] {
  const resources = digest(JSON.stringify(calls.filter(({ fn }) => RESOURCES.includes(fn))));
  return calls.map((call) =>
    RESOURCES.includes(call.fn) || call.fn === 'vkCreateImageView'
      ? { shared: true, keptAs: `${call.id}_${resources}`, ...call }
      : call,
  );
}
