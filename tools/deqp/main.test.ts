// Launches localread-deqp as deqp-runner 0.18 does, and reads its output as strictly.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { smokeNames } from '../../suite/catalogue/smoke';
import { packageRoot } from '../../suite/common/paths';
import { scratchFolders } from '../../suite/runner/testing/fakes';
import { passingCases } from '../../suite/runner/testing/passing-cases';
import { logSection, statusLine } from './log';

const BINARY = path.join(packageRoot, 'dist/tools/deqp/main.js');
const scratch = scratchFolders();

function launch(driver: string, ...args: string[]) {
  const log = path.join(scratch(), 'c0.r1.qpa');
  const all = ['--driver', driver, '--deqp-visibility', 'hidden', ...args, `--deqp-log-filename=${log}`];
  const { status, stdout } = spawnSync(BINARY, all, {
    cwd: path.dirname(BINARY),
    stdio: ['ignore', 'pipe', 'pipe'],
    encoding: 'utf8',
  });
  const pair = /Test case '(.*)'\.\.\n {2}(\w+) \(.*\)\n/g;
  expect(stdout.replace(pair, '')).toBe('');
  expect(existsSync(log)).toBe(true);
  return {
    status,
    results: Array.from(stdout.matchAll(pair), ([, name, code]) => [name, code]),
    log: readFileSync(log, 'utf8'),
  };
}

function launchBatch(driver: string, names: string[]) {
  const list = path.join(scratch(), 'c0.r1.caselist.txt');
  writeFileSync(list, `${names.join('\n')}\n`);
  const ignored = [
    '--deqp-log-flush=disable',
    '--deqp-shadercache-filename=/t0.shader_cache',
    '--deqp-shadercache-truncate=disable',
  ];
  return launch(driver, `--deqp-caselist-file=${list}`, ...ignored);
}

test('with --tier smoke, a pattern runs only its cases of that tier', () => {
  const names = smokeNames().filter((name) => name.startsWith('localread.suspend.'));
  const { results } = launch('lavapipe', '--tier', 'smoke', '--deqp-case=localread.suspend.*');
  expect(results.map(([name]) => name)).toEqual(names);
  expect(names).not.toEqual([]);
});

test('the start-up probe names the renderer and the version', () => {
  const { status, log } = launch(
    'lavapipe',
    '--deqp-case=localread.info.renderer,localread.info.version,localread.info.extensions',
  );
  expect(status).toBe(0);
  expect(log).toMatch(
    /^#beginTestCaseResult localread.info.renderer\n<\?xml .*\n.*<Text>llvmpipe.*\n#endTestCaseResult$/m,
  );
  expect(log).toMatch(/^#beginTestCaseResult localread.info.version\n<\?xml .*\n.*<Text>Vulkan 1\./m);
});

test('a batch is reported in its own order, and an unknown name costs only itself', () => {
  const [first, second] = passingCases(2);
  const { status, results, log } = launchBatch('lavapipe', [second, 'localread.gone.dynamic', first]);
  expect(status).toBe(1);
  expect(results).toEqual([
    [second, 'Pass'],
    ['localread.gone.dynamic', 'InternalError'],
    [first, 'Pass'],
  ]);
  expect(log.match(/^#(beginSession|beginTestCaseResult|endSession)/gm)).toHaveLength(5);
});

test('a launch that cannot start exits 1, reports nothing and still leaves a log', () => {
  expect(launchBatch('/no/such/icd.json', passingCases(1))).toMatchObject({ status: 1, results: [] });
});

test('no text can pass for a status line or a log marker', () => {
  const text = '<a>\n  Pass (x)\n#endTestCaseResult';
  expect(statusLine({ code: 'Fail', brief: text, text })).toBe('  Fail (<a> Pass (x) #endTestCaseResult)\n');
  const section = logSection('a.b', { code: 'Fail', brief: text, text });
  expect(section.match(/^#/gm)).toHaveLength(2);
  expect(section).not.toContain('<a>');
});
