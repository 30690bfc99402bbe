// A cause as a user meets it, on the bundled lavapipe.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { BARRIER, caseOf, draw, pass } from '../../suite/case/testing/cases';
import { loadCaseFile } from '../../suite/catalogue/case-file';
import { readResults } from '../../suite/runner/stored/store';
import { scratchFolders } from '../../suite/runner/testing/fakes';
import { localread, MAIN, RUN_ON_LAVAPIPE } from './testing/localread';

const scratch = scratchFolders();
const CRASHING = 'localread.remap.null_array.locations.in_command.monolithic.dynamic';

/** It meets lavapipe-depth-components. */
const READS_DEPTH = `#version 450
layout(input_attachment_index = 1, binding = 0) uniform subpassInput z;
layout(location = 0) out vec4 color;
void main() { color = subpassLoad(z); }`;

test("a cause's commands work when pasted, also for a case file with its own shader and two routes", () => {
  const cwd = scratch();
  const body = [
    draw({ writes: [0], depth: {} }),
    BARRIER,
    { op: 'inputs' as const, map: [0], depth: 1 },
    draw({ reads: [1], writes: [0], glsl: { fragment: 'depth.frag' } }),
  ];
  const testCase = caseOf(pass(body, { color: ['a'], depthStencil: 'z' }), {
    routes: ['sampled', 'dynamic'],
    build: { draws: 'indirect' },
    attachments: { a: { format: 'r8g8b8a8_unorm' }, z: { format: 'd32_sfloat' } },
  });
  mkdirSync(path.join(cwd, 'my cases'));
  writeFileSync(path.join(cwd, 'my cases/depth.frag'), READS_DEPTH);
  writeFileSync(path.join(cwd, "my cases/it's.json"), JSON.stringify(testCase));
  const { status, stdout } = localread(cwd, ...RUN_ON_LAVAPIPE, "my cases/it's.json", CRASHING, '--no-baseline');
  expect([status, stdout]).toEqual([
    1,
    expect.stringMatching(/^Device: .*\n\n2 unexpected failures, with 2 likely causes/),
  ]);

  const [crash, own] = readResults(path.join(cwd, 'results')).causes;
  for (const command of [crash.repro, own.shrink]) {
    expect(stdout).toContain(command);
    const script = command.replace(/^(npx localread|npm start --)/, () => '"$0" "$1"');
    expect(spawnSync('sh', ['-c', script, process.execPath, MAIN], { cwd, encoding: 'utf8' })).toMatchObject({
      status: 0,
    });
  }
  expect(existsSync(path.join(cwd, 'results/cause-1/README.md'))).toBe(true);
  const file = path.join(cwd, 'results/cause-2/unit.sample.minimal.json');
  const { steps, build } = loadCaseFile(file);
  expect([steps.length < testCase.steps.length, build]).toEqual([true, undefined]);
  expect(localread(scratch(), ...RUN_ON_LAVAPIPE, file).stdout).toContain('FAIL localread.unit.sample.minimal.dynamic');
}, 600_000);
