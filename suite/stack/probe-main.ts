// The child process of probe.ts.
import { LOCAL_READ_FEATURES } from '../plan/features';
import { loadAddon, type ExecutorAddon } from './addon';
import { answerParent } from './child';
import type { CapabilityData } from '../plan/device';
import type { FoundDevice, ProbeRequest } from './probe';

answerParent(({ stack, opensExecutor }: ProbeRequest): FoundDevice[] => {
  const addon = loadAddon(stack.addon) as ExecutorAddon;
  if (!opensExecutor) return JSON.parse(addon.listDevices(stack.loader));
  const executor = new addon.Executor(stack.loader, stack.device ?? '', true);
  const { identity, features }: CapabilityData = JSON.parse(executor.capabilities());
  return [{ identity, localRead: LOCAL_READ_FEATURES in features }];
});
