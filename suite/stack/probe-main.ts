// The child process of probe.ts.
import { loadAddon, type ExecutorAddon } from './addon';
import { answerParent } from './child';
import type { FoundDevice, DeviceAccess } from './probe';

answerParent(({ addon, loader }: DeviceAccess): FoundDevice[] =>
  JSON.parse((loadAddon(addon) as ExecutorAddon).listDevices(loader)),
);
