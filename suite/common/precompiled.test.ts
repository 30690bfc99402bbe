import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { scratchFolders } from '../runner/testing/fakes';
import { packageRoot } from './paths';
import { bytecodeFileOf } from './precompiled';

const scratch = scratchFolders();
const BUILT = path.join(packageRoot, 'dist/suite/common/precompiled.js');

/** In a new process, as in the build: bytecode depends on V8's flags, and Jest's have been changed. */
function evaluate(expression, ...args) {
  const script = `const built = require(${JSON.stringify(BUILT)}), [, file] = process.argv; ${expression}`;
  return execFileSync(process.execPath, ['-p', script, ...args], { encoding: 'utf8' }).trim();
}

function precompiled(source, file = path.join(scratch(), 'script.js')) {
  writeFileSync(file, source);
  evaluate('fs.writeFileSync(built.bytecodeFileOf(file), built.precompile(file))', file);
  return file;
}

/** What the script exports, and whether V8 refused its bytecode. */
const run = (file) =>
  evaluate(
    `const usually = require(${JSON.stringify(path.join(BUILT, '../v8-tuning.js'))}).withUsualFlags;
     [built.startProgram(file)(file), usually(() => built.scriptOf(file).cachedDataRejected)].join()`,
    file,
  );

const SOURCE = 'module.exports = require("node:path").basename(__filename) + (() => 1)()';

test('another process runs the bytecode, although it has changed the flags of V8', () => {
  expect(run(precompiled(SOURCE))).toBe('script.js1,false');
});

test('bytecode that is damaged, or of other source of the same length, is passed over', () => {
  const [edited, damaged] = [precompiled(SOURCE), precompiled(SOURCE)];
  writeFileSync(edited, SOURCE.replace('1', '2'));
  writeFileSync(bytecodeFileOf(damaged), readFileSync(bytecodeFileOf(damaged)).fill(7, 200, 210));
  expect([run(edited), run(damaged)]).toEqual(['script.js2,', 'script.js1,']);
});

test('a module runs once, whether it is reached from bytecode or from a script that has none', () => {
  const folder = scratch();
  precompiled('module.exports = {}', path.join(folder, 'shared.js'));
  writeFileSync(path.join(folder, 'plain.js'), 'module.exports = require("./shared")');
  const main = precompiled('module.exports = require("./shared") === require("./plain")', path.join(folder, 'main.js'));
  expect(run(main)).toBe('true,false');
});

test('a module that throws is not taken for loaded', () => {
  const file = precompiled('throw new Error("broken")');
  const attempt = '(() => { try { built.startProgram(file)(file) } catch ({ message }) { return message } })()';
  expect(evaluate(`${attempt} + ${attempt}`, file)).toBe('brokenbroken');
});
