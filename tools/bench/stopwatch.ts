// Runs one program to its end, and measures it.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { CannotRun } from '../../suite/common/errors';
import { packageRoot } from '../../suite/common/paths';
import type { MeterSettings, Reading } from './meter';
import { noTime, STAGES, type StageSeconds } from './stages';

export interface Measurement {
  seconds: number;
  /** The largest resident size of any worker, and of any other Node process. */
  peakMegabytes: { worker: number; runner: number };
  /** Summed over the processes. All zero unless the run was profiled. */
  stages: StageSeconds;
}

export const CLI = path.join(packageRoot, 'dist/tools/cli/main.js');
const METER = path.join(packageRoot, 'dist/tools/bench/meter.js');
const LAST_OUTPUT_LENGTH = 4000;

/** Gives the standard output. A run that fails measures nothing, so it ends the benchmark. */
export function outputOf([program, ...args]: string[], env: NodeJS.ProcessEnv): string {
  const run = spawnSync(program, args, { cwd: packageRoot, env, encoding: 'utf8', maxBuffer: Infinity });
  if (run.status === 0) return run.stdout;
  const ending = run.error?.message ?? run.signal ?? `exit status ${run.status}`;
  const output = `${run.stderr}\n${run.stdout}`.replace(/(.{200}).+/g, '$1…').slice(-LAST_OUTPUT_LENGTH);
  throw new CannotRun(`${[program, ...args].slice(0, 3).join(' ')} failed (${ending}):\n${output}`);
}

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

  /** Runs a Node script. */
  measure(args: string[], env: NodeJS.ProcessEnv, profiles = false): Measurement {
    const settings: MeterSettings = { file: path.join(this.newFolder(), 'readings.jsonl'), profiles };
    writeFileSync(settings.file, '');
    const metered = { NODE_OPTIONS: `--require ${JSON.stringify(METER)}`, LOCALREAD_METER: JSON.stringify(settings) };
    const start = performance.now();
    outputOf([process.execPath, ...args], { ...process.env, ...env, ...metered });
    const seconds = (performance.now() - start) / 1000;

    const peakMegabytes = { worker: 0, runner: 0 };
    const stages = noTime();
    for (const line of readFileSync(settings.file, 'utf8').trim().split('\n')) {
      const reading: Reading = JSON.parse(line);
      const role = reading.isWorker ? 'worker' : 'runner';
      peakMegabytes[role] = Math.max(peakMegabytes[role], reading.peakMegabytes);
      for (const stage of STAGES) stages[stage] += reading.stages?.[stage] ?? 0;
    }
    return { seconds, peakMegabytes, stages };
  }
}
