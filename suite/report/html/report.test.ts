import { rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { allRules, ruleText } from '../../case/rules';
import { scratchFolders } from '../../runner/testing/fakes';
import { launchBrowser, wantsBrowser } from './testing/browser';
import { sampleCase, sampleMismatch, sampleRun } from './testing/sample-run';
import { writeHtmlReport } from './write';

const scratch = scratchFolders();
const describeInBrowser = wantsBrowser ? describe : describe.skip;

describeInBrowser('the HTML report in Chromium', () => {
  let browser, page, folder, problems;

  // Each test has a report of its own, which keeps its state in the address alone.
  beforeAll(async () => {
    browser = await launchBrowser();
    page = await browser.newPage({ viewport: { width: 1400, height: 1400 } });
    page.on('pageerror', (error) => problems.push(error.message));
    page.on('console', (message) => problems.push(message.text()));
    page.on('request', (request) => /^data:|report\.html/.test(request.url()) || problems.push(request.url()));
  });
  afterAll(() => browser?.close());

  beforeEach(() => void ([folder, problems] = [scratch(), []]));
  afterEach(() => expect(problems).toEqual([]));

  /** The pictures are deleted first, to show that the page needs no other file. */
  async function open(run, earlier) {
    const file = writeHtmlReport(run, folder, earlier);
    rmSync(path.join(folder, 'images'), { recursive: true, force: true });
    await page.goto(pathToFileURL(file).href);
    await page.locator('main').waitFor();
  }

  const texts = (selector) => page.locator(selector).allTextContents();
  const text = (selector) => page.locator(selector).textContent();
  const press = (name) => page.getByRole('button', { name, exact: true }).click();
  const rows = () => texts('.case-list li');
  const failure = (fields) => sampleCase('remap.rotate.dynamic', { status: 'fail', expected: false, ...fields });
  const causeOf = (...cases) => ({
    summary: 'wrong colour',
    cases,
    smallest: cases.at(-1),
    rule: 'LOC-2',
    shrink: 'go',
  });
  const mixedRun = () =>
    sampleRun([
      sampleCase('barrier.global.dynamic', { rules: ['BAR-1'] }),
      sampleCase('barrier.global.subpass', { rules: ['BAR-1'], status: 'skip', reason: 'needs multiview' }),
      sampleCase('remap.high.dynamic', { expected: false, baseline: 'fail' }),
      sampleCase('remap.null.dynamic', { status: 'crash', rules: ['LOC-3'] }),
      failure({ rules: ['LOC-1', 'LOC-2'] }),
    ]);

  test('names what was tested, and counts known failures and skips apart from passes', async () => {
    await open(mixedRun());
    expect(await text('header')).toMatch(/Sample GPU.*2 unexpected results.*Build 7\.1.*1\.4\.305.*1\.4\.360/);
    expect(await texts('.tile')).toEqual(['2 Unexpected', '1 Known failures', '0 Warnings', '1 Passed', '1 Skipped']);
    expect(await rows()).toEqual([
      'remap.high.dynamic unexpected pass',
      'remap.rotate.dynamic fail',
      'remap.null.dynamic known crash',
      'barrier.global.dynamic pass',
      'barrier.global.subpass skip',
    ]);
  });

  test.each([
    ['No case ran', sampleRun([])],
    ['Incomplete run', { ...sampleRun([sampleCase('a.b')]), stopped: 'interrupted' }],
    ['Every result is as expected', sampleRun([sampleCase('a.b')])],
  ])('gives the verdict "%s"', async (verdict, run) => {
    await open(run);
    expect(await text('.verdict')).toBe(verdict);
  });

  test('searches and filters from the keyboard, and keeps its place over a reload', async () => {
    await open(mixedRun());
    await page.keyboard.type('/barrier');
    await page.getByLabel('route').selectOption('subpass');
    expect(await rows()).toEqual(['barrier.global.subpass skip']);
    await press('Clear filters');
    await page.getByLabel('family').selectOption('remap');
    await page.getByRole('listbox').press('ArrowDown');
    await page.reload();
    expect(await text('.detail h2')).toBe('localread.remap.rotate.dynamic');
    expect(await rows()).toHaveLength(3);
  });

  test('leads with the causes, opens on the smallest case of the first, and lists the cases of each', async () => {
    const failures = ['a.x', 'b.x', 'c.x'].map((name) => sampleCase(name, { status: 'fail', expected: false }));
    const causes = [causeOf('localread.b.x', 'localread.c.x'), causeOf('localread.a.x')];
    await open({ ...sampleRun(failures), causes });
    expect(await text('.causes h2')).toBe('3 unexpected failures, with 2 likely causes');
    expect(await text('.detail h2')).toBe('localread.c.x');
    await press('Show it, and the other 1');
    expect(await rows()).toEqual(['c.x fail', 'b.x fail']);
  });

  test('"First difference" zooms to it', async () => {
    await open(sampleRun([failure({ mismatches: [sampleMismatch(folder, 'lit')] })]));
    await page.getByRole('group', { name: 'Pictures' }).press('ArrowLeft');
    await press('First difference');
    expect([await text('.texel caption'), await text('.zoom output')]).toEqual([
      'Texel (8, 2)',
      expect.stringMatching(/^[248]×$/),
    ]);
    const [pane, cursor] = await Promise.all(
      ['.pane', '.cursor'].map((name) => page.locator(name).first().boundingBox()),
    );
    expect(Math.abs(cursor.x + cursor.width / 2 - pane.x - pane.width / 2)).toBeLessThan(cursor.width);
  });

  test('sets every rule against its results, and leads from a count to its cases', async () => {
    await open({ ...mixedRun(), causes: [causeOf('localread.remap.rotate.dynamic')] });
    await press('Rules');
    expect(await texts('.rules th[scope=row]')).toEqual(allRules().map(({ id }) => id));
    expect(await texts('tr:has(th:text-is("BAR-1")) td')).toEqual([
      'A',
      expect.stringContaining(ruleText('BAR-1')),
      '',
      '',
      '',
      '',
      '1',
      '1',
    ]);
    const link = page.locator('tr:has(th:text-is("LOC-1")) a').first();
    expect(await link.getAttribute('href')).toBe(
      'https://docs.vulkan.org/spec/latest/chapters/interfaces.html#interfaces-fragmentoutput',
    );
    await page.getByLabel('Only rules that are broken').check();
    expect(await texts('.rules th[scope=row]')).toEqual(['LOC-2', 'LOC-3']);
    await press('LOC-3: 1 Known failures');
    expect(await rows()).toEqual(['remap.null.dynamic known crash']);
  });

  test('shows three pictures side by side, and the texel under the pointer at any zoom', async () => {
    await open(sampleRun([failure({ mismatches: [sampleMismatch(folder, 'lit')] })]));
    expect(await text('.texel caption')).toBe('Texel (8, 2)');
    const images = page.locator('.pictures img');
    const decode = (all) => Promise.all(all.map((image) => image.decode().then(() => image.naturalWidth)));
    expect(await images.evaluateAll(decode)).toEqual([16, 16, 16]);
    const boxes = () => images.evaluateAll((all) => all.map((image) => image.getBoundingClientRect().toJSON()));
    const pointAt = async (x, y) => {
      const { left, top, width, height } = (await boxes())[1];
      await page.mouse.move(left + ((x + 0.5) * width) / 16, top + ((y + 0.5) * height) / 12);
      return (await texts('.texel td')).join(' ');
    };
    const [expected, actual, diff] = await boxes();
    expect([expected.right < actual.left, actual.right < diff.left, expected.top === diff.top]).not.toContain(false);
    expect(await pointAt(0, 0)).toContain('undefined');
    expect(await pointAt(11, 4)).toBe('176 80 100 255 176 80 250 255 0 0 150 0');

    await press('Zoom in');
    expect((await boxes())[1].width).toBeCloseTo(actual.width * 2, 0);
    const scrolls = await page.locator('.pane').evaluateAll((panes) => panes.map((pane) => pane.scrollLeft));
    expect(new Set(scrolls).size).toBe(1);
    expect(await pointAt(12, 5)).toBe('192 100 100 255 192 100 100 255 0 0 0 0');
    await page.getByRole('group', { name: 'Pictures' }).press('ArrowLeft');
    expect(await text('.texel caption')).toBe('Texel (11, 5)');
  });

  test('draws each arrow of a remapping between the right boxes', async () => {
    const attachments = [
      { name: 'a', location: 1, inputIndex: 'unused' },
      { name: 'b', location: 5, inputIndex: 'no_index' },
      { name: 'c', location: 0, inputIndex: 2 },
    ];
    await open(sampleRun([failure({ maps: [2, 4].map((step) => ({ step, attachments })) })]));
    const arrows = await page.locator('.diagrams svg').evaluate((diagram) => {
      const boxAt = ({ x, y }, reach) =>
        [...diagram.querySelectorAll('rect')].find((box) => box.isPointInFill(new DOMPoint(x + reach, y)));
      return [...diagram.querySelectorAll('path')].map((arrow) =>
        [boxAt(arrow.getPointAtLength(0), -10), boxAt(arrow.getPointAtLength(arrow.getTotalLength()), 20)]
          .map((box) => box.nextSibling.textContent)
          .join(' > '),
      );
    });
    expect(arrows).toEqual(['location 1 > a', 'location 5 > b', 'b > no index', 'location 0 > c', 'c > input 2']);
    expect(await texts('.diagrams figcaption')).toEqual(['The draws at steps 2, 4']);
  });

  test('says so when a picture is missing', async () => {
    const mismatches = [sampleMismatch(folder, 'lit'), sampleMismatch(folder, 'lost')];
    rmSync(path.join(folder, mismatches[1].files.actual));
    await open(sampleRun([failure({ mismatches })]));
    await page.getByRole('combobox', { name: 'Image' }).selectOption({ index: 1 });
    expect(await text('.detail .notice')).toMatch(/could not be read.*lost\.actual\.png/s);
  });

  test('compares with an embedded run, or with a file that the reader picks', async () => {
    const earlier = sampleRun([sampleCase('gone.dynamic'), sampleCase('remap.rotate.dynamic')], 'Old build');
    await open(mixedRun(), earlier);
    await press('1 Newly failing');
    expect(await rows()).toEqual(['remap.rotate.dynamic pass → fail']);
    await press('1 Only in the other run');
    expect(await rows()).toEqual(['gone.dynamic pass → not run']);
    await press('Stop comparing');
    expect(await rows()).toHaveLength(5);

    const pick = (name, run) => {
      writeFileSync(path.join(folder, name), JSON.stringify(run));
      return page.locator('input[type=file]').setInputFiles(path.join(folder, name));
    };
    await pick('newer.json', { ...earlier, formatVersion: 2 });
    expect(await text('.problem:not(:empty)')).toMatch(/newer\.json: its format version is 2/);
    await pick('results.json', sampleRun([sampleCase('barrier.global.dynamic', { status: 'timeout' })]));
    await press('1 Fixed');
    expect(await rows()).toEqual(['barrier.global.dynamic timeout → pass']);
  });

  test('counts the results that judge the layer apart, and says what was not checked', async () => {
    const run = sampleRun([sampleCase('a.valid'), failure({ vuids: ['VUID-x'] })]);
    await open({ ...run, checks: { pixels: false, layer: true } });
    expect(await texts('.tile:not(.none)')).toEqual(['1 Passed', '1 Unexpected']);
    expect(await texts('.tiles[aria-label="The driver"] .tile:not(.none)')).toEqual(['1 Passed']);
    expect(await text('header .notice')).toContain('--no-pixels');
  });

  test('keeps hostile text as text', async () => {
    const hostile = `</title></pre></script><!--"'><img id=injected src=x onerror=alert(1)>&amp;$&`;
    const mismatches = [{ ...sampleMismatch(folder, 'lit'), attachment: hostile, format: hostile }];
    const messages = [{ severity: 'error', id: hostile, text: hostile }];
    const maps = [{ step: 1, attachments: [{ name: hostile, location: 0, inputIndex: 0 }] }];
    const fields = { name: hostile, description: hostile, reason: hostile, command: hostile, rules: [hostile] };
    const causes = [{ ...causeOf(hostile), summary: hostile, rule: hostile, shrink: hostile }];
    const run = { ...sampleRun([failure({ ...fields, mismatches, messages, maps })], hostile), causes };
    await open(run, run);
    expect(await page.title()).toBe(`localread: ${hostile}`);
    const places = [
      'h1',
      '.comparison h2',
      '.detail h2',
      '.detail > p >> nth=0',
      '.message pre',
      '.detail .command pre',
    ];
    for (const place of [...places, '.detail .rule button', '.wrong title', '.cause summary', '.cause pre'])
      expect(await text(place)).toContain(hostile);
    expect(await page.locator('#injected').count()).toBe(0);
  });

  test('keeps the document small with 100,000 results, and reaches the last', async () => {
    const names = Array.from({ length: 100_000 }, (_, index) => `remap.order_${index}.dynamic`);
    await open(sampleRun(names.map((name) => sampleCase(name))));
    await page.getByRole('listbox').press('End');
    expect(await text('.pager span')).toBe('99,901–100,000 of 100,000');
    expect(await text('.detail h2')).toBe('localread.remap.order_99999.dynamic');
    expect(await page.locator('*').count()).toBeLessThan(3000);
    await page.getByRole('searchbox').fill('order_5432*dynamic');
    expect(await rows()).toHaveLength(11);
  });
});
