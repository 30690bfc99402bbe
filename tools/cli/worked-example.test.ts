// Follows docs/writing-a-case.md from top to bottom, in a checkout of its own.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { transformSync } from 'esbuild';
import { writeWhole } from '../../suite/common/files';
import { packageRoot } from '../../suite/common/paths';
import { scratchFolders } from '../../suite/runner/testing/fakes';
import { emptyCheckout } from './testing/checkout';
import { localreadOf, RUN_ON_LAVAPIPE } from './testing/localread';

const EXAMPLE = 'cases/remap/read_rotated.json';
const root = emptyCheckout(scratchFolders()());
const localread = (...args) => localreadOf(root)(root, ...args);

function runLine(line) {
  const [program, command, ...rest] = line.match(/'[^']*'|"[^"]*"|\S+/g).map((word) => word.replaceAll(/['"]/g, ''));
  const { status, stderr } = localread(...(command === 'run' ? RUN_ON_LAVAPIPE : [command]), ...rest);
  expect({ line, program, status, stderr }).toMatchObject({ line, program: 'localread', status: 0, stderr });
}

/** What a reader does with each kind of block. */
const FOLLOW = {
  sh: (lines) => lines.trim().split('\n').forEach(runLine),
  jsonc: (text) => writeWhole(path.join(root, EXAMPLE), text),
  text(message) {
    const sound = readFileSync(path.join(root, EXAMPLE), 'utf8');
    FOLLOW.jsonc(sound.replace(/.*"barrier".*\n/, ''));
    expect(localread('check', EXAMPLE)).toMatchObject({ status: 2, stderr: message });
    FOLLOW.jsonc(sound);
  },
  ts(source) {
    const { code } = transformSync(source, { loader: 'ts', format: 'cjs' });
    writeWhole(path.join(root, 'dist/cases/remap/my-orders.js'), code);
  },
};

test('every example and command of the guide works as shown', () => {
  const guide = readFileSync(path.join(packageRoot, 'docs/writing-a-case.md'), 'utf8');
  const blocks = [...guide.matchAll(/^```(\w+)\n(.*?)^```/gms)];
  expect(new Set(blocks.map(([, kind]) => kind))).toEqual(new Set(Object.keys(FOLLOW)));
  for (const [, kind, contents] of blocks) FOLLOW[kind](contents);
}, 600_000);
