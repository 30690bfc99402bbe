import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { scratchFolders } from '../runner/testing/fakes';
import { packageRoot } from './paths';
import { bytecodeFileOf } from './precompiled';

const scratch = scratchFolders();
const SOURCE = 'console.log(require("node:path").basename(__filename), (() => 1)())';

const BUILT = path.join(packageRoot, 'dist/suite/common/precompiled.js');

/** In a new process, as the build does it: bytecode depends on V8's flags, and Jest's have been changed. */
function precompiledScript() {
  const file = path.join(scratch(), 'script.js');
  writeFileSync(file, SOURCE);
  const script = 'process.stdout.write(require(process.argv[1]).precompile(...process.argv.slice(2)))';
  writeFileSync(bytecodeFileOf(file), execFileSync(process.execPath, ['-e', script, BUILT, file, SOURCE]));
  return file;
}

function run(file) {
  const script = 'require(process.argv[1]).runPrecompiled(process.argv[2])';
  return execFileSync(process.execPath, ['-p', script, BUILT, file], { encoding: 'utf8' });
}

test('another process runs the bytecode', () => {
  expect(run(precompiledScript())).toBe('script.js 1\ntrue\n');
});

test('bytecode that is damaged, or of other source of the same length, is passed over', () => {
  const [edited, damaged] = [precompiledScript(), precompiledScript()];
  writeFileSync(edited, SOURCE.replace('1', '2'));
  writeFileSync(bytecodeFileOf(damaged), readFileSync(bytecodeFileOf(damaged)).fill(7, 200, 210));
  expect([run(edited), run(damaged)]).toEqual(['script.js 2\nfalse\n', 'script.js 1\nfalse\n']);
});
