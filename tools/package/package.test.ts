// The package as a team meets it: packed, unpacked into a project of theirs, and used as docs/library.md says.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { extract } from 'tar';
import { packageRoot } from '../../suite/common/paths';
import { shellWord } from '../../suite/common/shell';
import { readResults } from '../../suite/runner/stored/store';
import { scratchFolders } from '../../suite/runner/testing/fakes';
import { testEnvironment } from '../cli/testing/localread';

const project = scratchFolders()();
const page = readFileSync(path.join(packageRoot, 'docs/library.md'), 'utf8');
const blocks = [...page.matchAll(/^```(\w+)\n([^]*?)^```/gm)].map(([, language, text]) => ({ language, text }));
const inProject = (...parts) => path.join(project, ...parts);
const write = (name, text) => writeFileSync(inProject(name), text);

function shell(script, cwd = project) {
  const PATH = [inProject('node_modules/.bin'), process.env.PATH].join(path.delimiter);
  const env = { ...testEnvironment(), PATH, JEST_WORKER_ID: undefined, FORCE_COLOR: '0' };
  const { status, stdout, stderr } = spawnSync('sh', ['-ec', script], { cwd, env, encoding: 'utf8' });
  return { status, output: stdout + stderr };
}

function outputOf(script, cwd = project) {
  const { status, output } = shell(script, cwd);
  if (status !== 0) throw new Error(`${script} exited with ${status}:\n${output}`);
  return output;
}

/** Stands in for `npm install`, with no network: links the declared dependencies, and the team's tools, from the checkout. */
beforeAll(() => {
  outputOf(`npm pack --offline --no-update-notifier --silent --pack-destination ${shellWord(project)}`, packageRoot);
  const installed = inProject('node_modules/localread');
  mkdirSync(installed, { recursive: true });
  extract({
    file: inProject(readdirSync(project).find((name) => name.endsWith('.tgz'))),
    cwd: installed,
    strip: 1,
    sync: true,
  });
  const link = (target, name) => {
    mkdirSync(path.dirname(inProject('node_modules', name)), { recursive: true });
    symlinkSync(target, inProject('node_modules', name));
  };
  const { dependencies, bin } = JSON.parse(readFileSync(path.join(installed, 'package.json'), 'utf8'));
  for (const name of [...Object.keys(dependencies), 'ts-jest', '.bin/jest', '.bin/tsc'])
    link(path.join(packageRoot, 'node_modules', name), name);
  for (const [name, file] of Object.entries(bin)) link(path.join(installed, file), `.bin/${name}`);

  write('package.json', '{ "name": "team", "private": true }');
  const compilerOptions = { strict: true, module: 'node20', lib: ['es2022'], types: [], isolatedModules: true };
  write('tsconfig.json', JSON.stringify({ compilerOptions }));
  for (const { language, text } of blocks) if (language !== 'sh') write(/^\/\/ (\S+)/.exec(text)[1], text);
}, 300_000);

test('every example of the page runs', () => {
  const scripts = blocks.filter(({ language, text }) => language === 'sh' && !text.startsWith('npm install'));
  const output = outputOf(scripts.map(({ text }) => text.replaceAll('npx ', '')).join(''));
  expect(existsSync(inProject('cases/mine.png'))).toBe(true);
  expect(output).toContain('{ count: 1, problems: [] }');
  expect(output).toContain('Tests:       2 passed, 2 total');
  // The suite's case meets a bug of lavapipe, which the team's baseline learns.
  expect(output).toMatch(
    /Tests: +1 failed, (\d+) passed, (\d+) total[^]*1 known failure[^]*Tests: +\2 passed, \2 total/,
  );
  expect(readFileSync(inProject('known-fails.txt'), 'utf8')).toMatch(/^localread\.remap\..*,(Fail|Crash)$/m);
  expect(readResults(inProject('results/orders')).cases.map(({ status }) => status)).toEqual(Array(6).fill('pass'));
}, 600_000);

test('`import` and `require` give the names that the page lists, and the paths of release 0.1.0 still resolve', () => {
  const released = [
    'package.json',
    'cases/rules.json',
    'cases/support/steps.ts',
    'dist/cases/support/trio',
    'dist/tools/cli/main.js',
    'dist/tools/deqp/main.js',
  ];
  write(
    'names.mjs',
    `import * as imported from 'localread';
     import { createRequire } from 'node:module';
     const require = createRequire(import.meta.url);
     for (const name of ${JSON.stringify(released)}) require.resolve('localread/' + name);
     const required = require('localread');
     console.log(JSON.stringify([Object.keys(required), Object.keys(required).filter((name) => imported[name] === required[name])]));`,
  );
  const [required, imported] = JSON.parse(outputOf('node names.mjs'));
  expect(required).toContain('run');
  expect(imported).toEqual(required);
  const reference = page.slice(page.indexOf('## Reference'));
  expect(required.filter((name) => !new RegExp(`\`${name}[\`(]`).test(reference))).toEqual([]);
});

test('the types compile for a strict project with no other types, and refuse mistakes', () => {
  write(
    'mistakes.mts',
    `import { draw, run, type RunResults } from 'localread';
     const results: RunResults = await run({ tier: 'smoke' });
     // @ts-expect-error
     results.cases[0].status = 'passed';
     // @ts-expect-error
     await run({ basline: 'fails.txt' });
     // @ts-expect-error
     draw({ wirtes: [0] });`,
  );
  expect(outputOf('tsc --noEmit')).toBe('');
}, 300_000);

test("the functions work inside plain Jest, where a sweep's failure is saved and a skip is no pass", () => {
  write('skips.txt', 'orders.012\n');
  write(
    'inside.test.js',
    `const { caseFilesIn, checkCases, declareTests, listCases, run, updateGoldens } = require('localread');
     const { orders } = require('./sweeps');
     const { selectCases } = require('localread/dist/suite/catalogue/catalogue');
     const [failing] = selectCases(['localread.remap.inputs.read_only.freed_index.dynamic']);
     const own = { ...failing.make().case, name: 'team.failing', routes: ['dynamic'] };

     test('run', async () => {
       expect(checkCases({ cases: [own, orders] })).toEqual([]);
       expect(await updateGoldens({ cases: [...caseFilesIn('cases'), orders] })).toEqual([]);
       const { cases } = await run({ cases: [own], driver: 'swiftshader', skips: ['skips.txt'], out: 'inside' });
       expect(cases).toMatchObject([{ name: 'localread.team.failing.dynamic', status: 'fail', expected: false }]);
       expect(cases[0].command).toContain('run inside/cases/team.failing.json --driver swiftshader');
       expect(listCases({ cases: ['inside/cases/team.failing.json'] })).toEqual([cases[0].name]);
     }, 120000);
     declareTests({ cases: [orders], driver: 'swiftshader', skips: ['skips.txt'] });`,
  );
  expect(outputOf('jest inside.test.js')).toContain('Tests:       1 skipped, 6 passed, 7 total');
}, 300_000);
