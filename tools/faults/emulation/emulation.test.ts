import { beforeAll, expect, test } from '@jest/globals';
import { catchersOf, emulatedJobs, emulating } from './emulated';
import { ensureEmulatingLayer } from './layer-build';
import { EMULATED_FAULTS, SOUND, UNMAPPED } from './modes';

/** Long enough to compile the layer on a busy machine. */
const LONG = 600_000;

const verdictsOf = (mode, jobs) =>
  emulating(mode, (run) => Promise.all(jobs.map(async (job) => ({ name: job.name, ...(await run(job)) }))));
const isWrong = ({ status, mismatches }) => !['pass', 'warn', 'skip'].includes(status) || mismatches;

beforeAll(() => void ensureEmulatingLayer(), LONG);

test(
  'the emulation draws the golden of every case on the tile image route, and the layer raises what it should',
  async () => {
    const verdicts = await verdictsOf(SOUND, emulatedJobs('*.tile_image'));
    expect(verdicts.filter(isWrong).map(({ name, reason }) => `${name} ${reason}`)).toEqual([]);
    expect(verdicts.filter(({ status }) => status !== 'skip').length).toBeGreaterThanOrEqual(100);
  },
  LONG,
);

test(
  'the emulation draws what the model expects of every custom resolve',
  async () => {
    const verdicts = await verdictsOf(
      SOUND,
      emulatedJobs('localread.resolve.*.dynamic', 'localread.resolve.*.subpass'),
    );
    expect(verdicts.filter(isWrong).map(({ name, reason }) => `${name} ${reason}`)).toEqual([]);
    expect(verdicts.filter(({ status }) => status !== 'skip').length).toBeGreaterThanOrEqual(40);
  },
  LONG,
);

test(
  'a driver that reads TILE-3 the other way gets a warning, and no failure',
  async () => {
    const jobs = emulatedJobs('localread.tile.remapped.ordered.*', 'localread.scene.split*.tile_image');
    const verdicts = await verdictsOf(UNMAPPED, jobs);
    expect(verdicts.map(({ status }) => status).filter((status) => status !== 'warn' && status !== 'pass')).toEqual([]);
    expect(verdicts.filter(({ mismatches, reason }) => mismatches && /TILE-3/.test(reason)).length).toBeGreaterThan(1);
  },
  LONG,
);

test(
  'each fault of the emulation is caught',
  async () => {
    const catchers = await catchersOf(EMULATED_FAULTS);
    expect(EMULATED_FAULTS.filter((_, place) => !catchers[place])).toEqual([]);
  },
  LONG,
);
