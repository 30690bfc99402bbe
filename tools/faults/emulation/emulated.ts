import path from 'node:path';
import type { Job } from '../../../suite/catalogue/job';
import { Pool } from '../../../suite/runner/pool/pool';
import { select } from '../../../suite/runner/selection';
import { prepareStack, type Stack } from '../../../suite/stack/stack';
import { isWrongAnswer, withoutKnownFailures } from '../search';
import type { Run } from '../driver-pools';
import { ensureEmulatingLayer } from './layer-build';
import { SOUND, type EmulatedFault } from './modes';

const TIMEOUT_SECONDS = 120;
const BORROWED = /^localread\.tile\.\w+\.(.*)\.tile_image$/;

/** Puts the emulating layer between the validation layer and the driver. */
export function emulationEnvironment(stack: Stack, mode: string): Record<string, string> {
  return {
    VK_LAYER_PATH: [stack.env.VK_LAYER_PATH, ensureEmulatingLayer()].join(path.delimiter),
    LOCALREAD_LAYERS_BELOW: 'VK_LAYER_LOCALREAD_emulation',
    LOCALREAD_FAULT: mode,
  };
}

/** The emulation inherits lavapipe's bugs: those that a borrowed case meets, and lavapipe-shader-object-input. */
export function emulatedJobs(...patterns: string[]): Job[] {
  const jobs = [...select(patterns, 'quick')].map((entry) => entry.make());
  const lenders = jobs.map((job) => ({ ...job, name: job.name.replace(BORROWED, 'localread.$1.dynamic') }));
  const sound = new Set(withoutKnownFailures('lavapipe', lenders));
  return jobs.filter((job, place) => sound.has(lenders[place]) && job.case.build?.pipelines !== 'shader_objects');
}

/** Lends `work` lavapipe under the emulating layer. */
export async function emulating<Result>(mode: string, work: (run: Run) => Promise<Result>): Promise<Result> {
  const stack = await prepareStack({ driver: 'lavapipe' });
  const env = { ...stack.env, ...emulationEnvironment(stack, mode) };
  const pool = await Pool.start({ stack: { ...stack, env }, timeoutSeconds: TIMEOUT_SECONDS });
  try {
    return await work(async (job) => (await pool.run(job)).verdict);
  } finally {
    await pool.abort();
  }
}

/** For each fault, the first case that passes without it and draws a wrong texel with it. */
export function catchersOf(faults: EmulatedFault[]): Promise<(string | undefined)[]> {
  return emulating(SOUND, async (sound) => {
    const catcherOf = ({ name, pattern }: EmulatedFault): Promise<string | undefined> =>
      emulating(name, async (faulty) => {
        for (const job of emulatedJobs(pattern))
          if (isWrongAnswer(job, await faulty(job)) && (await sound(job)).status === 'pass') return job.name;
        return undefined;
      });
    const catchers: (string | undefined)[] = [];
    for (const fault of faults) catchers.push(await catcherOf(fault));
    return catchers;
  });
}
