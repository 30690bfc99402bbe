// Loaded into every Node process of a measured run. As the process ends, it adds its Reading to a file.
import { appendFileSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { packageRoot } from '../../suite/common/paths';
import { locateInBundle, stagesOf, type StageSeconds } from './stages';

export interface MeterSettings {
  file: string;
  profiles: boolean;
}

export interface Reading {
  isWorker: boolean;
  peakMegabytes: number;
  cpuSeconds: number;
  stages?: StageSeconds;
}

const SAMPLING_MICROSECONDS = 4000;

/** Gives the function that stops it. Within one thread, the inspector answers at once. */
function startProfiler(): () => StageSeconds | undefined {
  const { Session } = require('node:inspector') as typeof import('node:inspector');
  const session = new Session();
  session.connect();
  session.post('Profiler.enable');
  session.post('Profiler.setSamplingInterval', { interval: SAMPLING_MICROSECONDS });
  session.post('Profiler.start');
  return () => {
    let stages: StageSeconds | undefined;
    session.post('Profiler.stop', (_, { profile }) => {
      locateInBundle(profile, 'dist/worker.js', readFileSync(path.join(packageRoot, 'dist/worker.js'), 'utf8'));
      stages = stagesOf(profile);
    });
    session.disconnect();
    return stages;
  };
}

const { file, profiles }: MeterSettings = JSON.parse(process.env.LOCALREAD_METER ?? '');
const stopProfiler = profiles ? startProfiler() : undefined;

process.on('exit', () => {
  const reading: Reading = {
    isWorker: process.argv[1].endsWith(path.join('worker', 'start.js')),
    peakMegabytes: process.resourceUsage().maxRSS / 1024,
    cpuSeconds: (process.cpuUsage().user + process.cpuUsage().system) / 1e6,
    stages: stopProfiler?.(),
  };
  appendFileSync(file, `${JSON.stringify(reading)}\n`);
});
