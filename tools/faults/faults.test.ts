import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { beforeAll, describe, expect, test } from '@jest/globals';
import { findRule } from '../../suite/case/rules';
import { packageRoot } from '../../suite/common/paths';
import { testEnvironment } from '../cli/testing/localread';
import { allFaults, groupOf } from './catalogue';
import { ensureFaultLayer } from './layer-build';

/** Long enough to compile the layer on a busy machine. */
const LONG = 600_000;

/** One for each of the layer's mechanisms. */
const HANDFUL = [
  'locations_backwards',
  'static_mask_by_location',
  'inputs_backwards',
  'views_read_packed_layers',
  'reads_sample_0',
  'barrier_covers_last_draw',
  'storage_buffer_stale',
  'entering_loses_contents',
  'libraries_in_secondary',
  'resume_keeps_locations',
];

const OF_HARDWARE = [
  'scissor_skips_first_tiles',
  'fast_clear_beside_draw_unseen',
  'fast_clear_unmapped_not_stored',
  'overdraw_ignores_unmapped',
  'patched_only_once',
  'push_points_at_memory',
  'buffer_points_at_memory',
  'indirect_draw_stale_locations',
];
const PATTERNS_FOR_HARDWARE = [
  'localread.application.fast_path.scissored.*',
  'localread.application.fast_path.*_without_location.*',
  'localread.api.descriptors.*',
  'localread.api.draws.indirect.*',
  'localread.api.*.resubmitted.*',
];

function faults(...args: string[]) {
  const main = path.join(packageRoot, 'dist/tools/faults/main.js');
  return spawnSync(process.execPath, [main, ...args], { env: testEnvironment(), encoding: 'utf8' });
}

beforeAll(() => void ensureFaultLayer(), LONG);

describe('the catalogue', () => {
  test('has unique names, and cites only rules that exist', () => {
    const names = allFaults().map(({ name }) => name);
    expect(new Set(names).size).toBe(names.length);
    expect(allFaults().flatMap(({ rules }) => rules.filter((rule) => !findRule(rule)))).toEqual([]);
  });

  test('reaches every group of rules that a bundled driver can run', () => {
    const groups = 'BAR DS FB FEAT IDX LAY LOC LS M10 MS MV PIPE ROA SEC STO SUB SUS'.split(' ');
    expect([...new Set(allFaults().map(groupOf))].sort()).toEqual(groups);
  });
});

describe('npm run faults', () => {
  test(
    'the quick tier catches a fixed handful',
    () => {
      const { status, stdout } = faults(...HANDFUL);
      for (const name of HANDFUL) expect(stdout).toMatch(new RegExp(`${name} +pass->fail +localread\\.`));
      expect(status).toBe(0);
    },
    LONG,
  );

  test(
    'a survey catches one fault of hardware for each way in which the layer imitates them',
    () => {
      const { status, stdout } = faults(
        ...OF_HARDWARE,
        ...PATTERNS_FOR_HARDWARE.map((pattern) => `--cases=${pattern}`),
      );
      for (const name of OF_HARDWARE) expect(stdout).toMatch(new RegExp(`${name} +pass->fail +localread\\.`));
      expect(status).toBe(0);
    },
    LONG,
  );

  test(
    'a fault of hardware never fires in cases that lack one of its conditions',
    () => {
      const { status, stdout } = faults('tile_origin_lost', '--cases', 'localread.remap.inputs.default.*');
      expect(stdout).toMatch(/tile_origin_lost +NEVER FIRED/);
      expect(status).toBe(1);
    },
    LONG,
  );

  test(
    'a fault survives cases that cannot see it',
    () => {
      const { status, stdout } = faults('locations_backwards', '--cases', 'localread.remap.inputs.default.*');
      expect(stdout).toMatch(/locations_backwards +SURVIVED .*3 tried/);
      expect(status).toBe(1);
    },
    LONG,
  );

  test.each(['none', 'unusual'])(
    'cases pass under the control "%s"',
    (mode) => {
      const patterns = ['layout.load_store.*', 'storage.*', 'format.*.r8g8b8a8_*', 'secondary.*', 'api.descriptors.*'];
      const { status, stdout } = faults(
        '--control',
        mode,
        ...patterns.map((pattern) => `--cases=localread.${pattern}`),
      );
      expect(stdout).toMatch(/^\d{3} cases .*: 0 differences/);
      expect(status).toBe(0);
    },
    LONG,
  );

  test.each([
    [['locations_backward'], 'Did you mean "locations_backwards"?'],
    [['--control', 'depth24'], 'Did you mean "depth_24"?'],
    [['--random', '5'], '--random goes with --control'],
    [['LOC', '--environment'], 'one fault, not a group'],
  ])('%j is refused', (args, cause) => {
    const { status, stderr } = faults(...args);
    expect(stderr).toContain(cause);
    expect(status).toBe(2);
  });
});
