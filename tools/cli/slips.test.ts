// What a user is told after a slip on the command line.
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { packageRoot } from '../../suite/common/paths';
import { readResults } from '../../suite/runner/stored/store';
import { scratchFolders } from '../../suite/runner/testing/fakes';
import { passingCases } from '../../suite/runner/testing/passing-cases';
import { localread, RUN_ON_LAVAPIPE as RUN } from './testing/localread';

const scratch = scratchFolders();
const NAME = 'localread.remap.locations.beyond_count.dynamic';
const refusal = (text) => ({ status: 2, stdout: '', stderr: expect.stringContaining(text) });

test('--version is that of the package', () => {
  const { version } = JSON.parse(readFileSync(path.join(packageRoot, 'package.json'), 'utf8'));
  expect(localread(scratch(), '--version')).toMatchObject({ status: 0, stdout: `${version}\n` });
});

test.each([
  ['lsit', '"list"'],
  ['fuz --seed 1', '"fuzz"'],
  ['help reproduce', '"repro"'],
  ['version', '"--version"'],
  ['run --drivr lavapipe', '--driver'],
  [`show ${NAME} --route dinamic`, '"dynamic"'],
  [`shrink ${NAME.replace('.dynamic', '')}`, `"${NAME}"`],
])('localread %s suggests %s', (words, meant) => {
  expect(localread(scratch(), ...words.split(' '))).toMatchObject(refusal(`Did you mean ${meant}?`));
});

test('each unknown name of a list is reported with its line, and with what it may have been meant to be', () => {
  const cwd = scratch();
  const slips = {
    [NAME.replace('beyond', 'beyodn')]: NAME,
    'remap.locations.beyond_count': NAME,
    'localread.remp.*.dynamic': 'localread.remap.*.dynamic',
    'localread.Scene': 'localread.scene.*',
    beyond_count: '*beyond_count*',
  };
  writeFileSync(path.join(cwd, 'list.txt'), [NAME, ...Object.keys(slips), 'other'].join('\n'));
  const lines = Object.entries(slips).map(
    ([slip, meant], place) => `list.txt:${place + 2}: no case matches "${slip}". Did you mean "${meant}"?`,
  );
  expect(localread(cwd, 'run', '--caselist', 'list.txt')).toMatchObject(
    refusal([...lines, 'list.txt:7: nor "other"'].join('\n')),
  );
});

test('a list with no name does not run the whole tier', () => {
  const cwd = scratch();
  writeFileSync(path.join(cwd, 'list.txt'), '# Nothing failed.\n');
  expect(localread(cwd, 'run', '--caselist', 'list.txt')).toMatchObject(refusal('list.txt names no case'));
});

test('a list adds to the patterns, and is sharded and resumed as they are', () => {
  const [cwd, names] = [scratch(), passingCases(4)];
  writeFileSync(path.join(cwd, 'list.txt'), names.slice(1).reverse().join('\r\n'));
  const choice = [names[0], '--caselist', 'list.txt', '--shard', '1/2'];
  expect(localread(cwd, 'list', ...choice).stdout).toBe(`${names[0]}\n${names[1]}\n`);
  expect(localread(cwd, ...RUN, ...choice).status).toBe(0);
  expect(readResults(path.join(cwd, 'results')).selection).toEqual([names[0], '--caselist list.txt']);
  expect(localread(cwd, ...RUN, ...choice, '--resume').stderr).toContain('after 2 kept');
  writeFileSync(path.join(cwd, 'list.txt'), names[1]);
  expect(localread(cwd, ...RUN, ...choice, '--resume')).toMatchObject(refusal('differs in its cases'));
});
