import { execFile, spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { CannotRun } from '../../common/errors';
import { packageRoot } from '../../common/paths';
import { scratchFolders } from '../../runner/testing/fakes';
import { ensureFolder } from './folder';

const scratch = scratchFolders();
let parent, folder;
beforeEach(() => {
  parent = scratch();
  folder = path.join(parent, 'part');
});

/** Node's arguments for a process that fills the folder with `body`. */
function filling(body) {
  const script = `const fs = require('fs'), [, module, folder] = process.argv;
    require(module).ensureFolder(folder, (draft) => { ${body} });`;
  return ['-e', script, path.join(packageRoot, 'dist/suite/stack/setup/folder.js'), folder];
}

test('a failed attempt leaves nothing', () => {
  const fail = () => {
    throw new Error('disk full');
  };
  expect(() => ensureFolder(folder, fail)).toThrow(new CannotRun(`cannot set up ${folder}: disk full`));
  expect(readdirSync(parent)).toEqual([]);
});

test('set-up resumes after a kill, with none of the half-done work', () => {
  spawnSync(process.execPath, filling(`fs.writeFileSync(draft + '/half', ''); process.kill(process.pid, 'SIGKILL');`));
  expect([existsSync(folder), existsSync(`${folder}.lock`)]).toEqual([false, true]);
  ensureFolder(folder, () => undefined);
  expect(readdirSync(parent, { recursive: true })).toEqual(['part']);
});

test('processes that start together do the work once', async () => {
  const body = `fs.appendFileSync(folder + '.log', 'x'); Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 500);`;
  await Promise.all([1, 2, 3].map(() => promisify(execFile)(process.execPath, filling(body))));
  expect(readFileSync(`${folder}.log`, 'utf8')).toBe('x');
  expect(existsSync(folder)).toBe(true);
});
