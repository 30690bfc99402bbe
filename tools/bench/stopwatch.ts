// Runs one program to its end, and measures it.
import { mkdtempSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { packageRoot } from '../../suite/common/paths';
import { runProgram } from '../../suite/stack/setup/programs';
import type { MeterSettings, Reading } from './meter';
import { noTime, STAGES, type StageSeconds } from './stages';

export interface Measurement {
  seconds: number;
  /** Of all Node processes, and so of a driver that runs in one. */
  cpuSeconds: number;
  /** The largest resident size of any worker, and of any other Node process. */
  peakMegabytes: { worker: number; runner: number };
}

export const CLI = path.join(packageRoot, 'dist/tools/cli/main.js');
const METER = path.join(packageRoot, 'dist/tools/bench/meter.js');

/** Owns a scratch folder, in which each run gets what it needs. */
export class Stopwatch {
  constructor(private readonly scratch: string) {}

  newFolder(): string {
    return mkdtempSync(path.join(this.scratch, 'run-'));
  }

  /** An environment whose shader caches are empty: the first run in it is cold, and later ones are warm. */
  emptyCaches(): NodeJS.ProcessEnv {
    return { MESA_SHADER_CACHE_DIR: this.newFolder(), LOCALREAD_SPIRV_CACHE: this.newFolder() };
  }

  /** Times a Node script. */
  measure(args: string[], env: NodeJS.ProcessEnv): Measurement {
    const start = performance.now();
    const readings = this.meter(args, env, false);
    const seconds = (performance.now() - start) / 1000;
    const peakOf = (isWorker: boolean): number =>
      Math.max(0, ...readings.filter((each) => each.isWorker === isWorker).map((each) => each.peakMegabytes));
    const cpuSeconds = readings.reduce((sum, each) => sum + each.cpuSeconds, 0);
    return { seconds, cpuSeconds, peakMegabytes: { worker: peakOf(true), runner: peakOf(false) } };
  }

  /** Where the time of a Node script goes, summed over its processes. */
  profile(args: string[], env: NodeJS.ProcessEnv): StageSeconds {
    const sums = noTime();
    for (const { stages } of this.meter(args, env, true)) {
      for (const stage of STAGES) sums[stage] += stages?.[stage] ?? 0;
    }
    return sums;
  }

  private meter(args: string[], env: NodeJS.ProcessEnv, profiles: boolean): Reading[] {
    const settings: MeterSettings = { file: path.join(this.newFolder(), 'readings.jsonl'), profiles };
    const metered = { NODE_OPTIONS: `--require ${JSON.stringify(METER)}`, LOCALREAD_METER: JSON.stringify(settings) };
    // A run that fails measures nothing, so it ends the benchmark.
    runProgram(process.execPath, args, { cwd: packageRoot, env: { ...process.env, ...env, ...metered } });
    const lines = readFileSync(settings.file, 'utf8').trim().split('\n');
    return lines.map((line): Reading => JSON.parse(line));
  }
}
