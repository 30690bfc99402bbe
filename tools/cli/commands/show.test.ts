import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { launchBrowser, wantsBrowser } from '../../../suite/report/html/testing/browser';
import { scratchFolders } from '../../../suite/runner/testing/fakes';
import { caseTemplate, SHADER_TEMPLATE } from '../../new/templates';
import { localread, MAIN } from '../testing/localread';

const scratch = scratchFolders();
const describeInBrowser = wantsBrowser ? describe : describe.skip;

describeInBrowser('the page of `show` in Chromium', () => {
  let browser, page, problems;

  beforeAll(async () => {
    browser = await launchBrowser();
  });
  afterAll(() => browser?.close());
  beforeEach(async () => {
    page = await browser.newPage();
    page.setDefaultTimeout(90_000);
    problems = [];
    page.on('pageerror', (error) => problems.push(error.message));
    page.on('console', (message) => problems.push(message.text()));
  });
  afterEach(async () => {
    await page.close();
    expect(problems).toEqual([]);
  });

  const open = (cwd) => page.goto(pathToFileURL(path.join(cwd, 'results', 'show.html')).href);
  const changedAt = (step) => page.locator(`#step-${step} figure.changed .name`).allTextContents();

  test('has each attachment after each step, the maps, the shaders and the calls of a case that passes', async () => {
    const cwd = scratch();
    const text = caseTemplate({ name: 'unit.shown', schema: 's.json' }).replace(
      'Reads two',
      '</script><b>Reads</b> two',
    );
    writeFileSync(path.join(cwd, 'mine.json'), text);
    expect(localread(cwd, 'show', 'mine.json', '--driver', 'lavapipe').status).toBe(0);
    await open(cwd);
    expect(await page.textContent('#verdict')).toBe('pass');
    expect(await page.textContent('header')).toContain('</script><b>Reads</b> two');
    expect(await Promise.all([0, 1, 4, 5].map(changedAt))).toEqual([['a', 'b', 'c'], ['a', 'b'], ['c'], []]);
    expect(await page.getAttribute('#step-4 svg', 'aria-label')).toContain('c: location 0, input 2.');
    expect(await page.textContent('#step-4')).toMatch(/subpassLoad\(input1\).*vkCmdDraw/s);
  });

  test('follows a shader as it is broken and mended', async () => {
    const cwd = scratch();
    const save = (shader) => writeFileSync(path.join(cwd, 'own.frag'), shader);
    save(SHADER_TEMPLATE);
    writeFileSync(
      path.join(cwd, 'mine.json'),
      caseTemplate({ name: 'unit.own', schema: 's.json', shader: 'own.frag' }),
    );
    const child = spawn(process.execPath, [MAIN, 'show', 'mine.json', '--watch', '--driver', 'lavapipe'], { cwd });
    try {
      await once(child.stdout, 'data');
      await open(cwd);
      expect([await page.textContent('#verdict'), await changedAt(4)]).toEqual(['pass', ['c']]);
      save(SHADER_TEMPLATE.replace('color =', 'colour ='));
      await page.getByText('Did you mean "color"?').waitFor();
      save(SHADER_TEMPLATE.replace('>> 1', '>> 8'));
      await page.getByText('does not depend on the input "b"').waitFor();
    } finally {
      child.kill('SIGINT');
    }
    expect(await once(child, 'exit')).toEqual([0, null]);
  }, 300_000);
});
