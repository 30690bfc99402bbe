import { writeFileSync } from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { CannotRun } from '../common/errors';
import { FORMAT_NAMES } from '../formats/names';
import { scratchFolders } from '../runner/testing/fakes';
import { loadCaseFile } from './case-file';
import { LAYOUT_NAMES } from '../case/layouts';
import { LIMITS } from '../case/limits';
import { caseOf, draw, pass, ROTATION } from '../case/testing/cases';
import { validateCase } from '../scenario/validate';

const SEEDED = { seed: 6, numRuns: 200 };
const folder = scratchFolders()();
const file = path.join(folder, 'mon cas é.json');
const sample = caseOf(ROTATION, { description: 'Déjà vu, // not a comment 🙂' });
const clean = JSON.stringify(sample, null, 2);

function load(contents: string | Uint8Array) {
  writeFileSync(file, contents);
  return loadCaseFile(file);
}

/** Whatever the file holds, it loads or is refused with a place. */
function expectLoadedOrPlaced(contents: string | Uint8Array) {
  try {
    expect(load(contents).steps).toBeDefined();
  } catch (error) {
    expect(error).toBeInstanceOf(CannotRun);
    expect(error.message.slice(file.length)).toMatch(/^:\d+:\d+: \S.*\. /s);
    expect(error.message).not.toMatch(/\. undefined|be undefined|\[object/);
  }
}

const ENCODINGS = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(text, 'utf16le'),
  (text) => Buffer.from(text, 'utf16le').swap16(),
];

test('a case reads the same however it was saved', () => {
  const saving = fc.record({
    encode: fc.constantFrom(...ENCODINGS),
    mark: fc.constantFrom('', '\ufeff'),
    lineEnd: fc.constantFrom('\n', '\r\n', '\r', ' // "{[ é\r\n', '\t/* ] */\n\n'),
    comma: fc.constantFrom('', ','),
  });
  fc.assert(
    fc.property(saving, ({ encode, mark, lineEnd, comma }) => {
      const text = clean.replace(/\n(?= *[\]}])/g, `${comma}\n`).replaceAll('\n', lineEnd);
      expect(load(encode(mark + text))).toEqual(sample);
    }),
    SEEDED,
  );
});

test('a legacy code page does no harm in a comment, and elsewhere is refused, not guessed at', () => {
  expect(load(Buffer.concat([Buffer.from('// é\n', 'latin1'), Buffer.from(clean)]))).toEqual(load(Buffer.from(clean)));
  expect(() => load(Buffer.from('{ // é\n  "é": 1 }', 'latin1'))).toThrow(
    `${file}:2:4: This is neither UTF-8 nor UTF-16`,
  );
});

test('arbitrary bytes, and a case with a piece replaced, never crash the loader', () => {
  fc.assert(fc.property(fc.uint8Array(), expectLoadedOrPlaced), SEEDED);
  const edit = fc.tuple(fc.nat(clean.length), fc.nat(12), fc.string({ maxLength: 3 }));
  fc.assert(
    fc.property(edit, ([at, cut, text]) => expectLoadedOrPlaced(clean.slice(0, at) + text + clean.slice(at + cut))),
    SEEDED,
  );
});

test('any value in any field loads or is explained', () => {
  const rich = caseOf(pass([draw({ reads: [{ index: 0 }], pipelineInputs: { map: null }, mask: { a: 'r' } })]));
  const base = { ...rich, steps: [...ROTATION, ...rich.steps] };
  const pathsIn = (value) =>
    Object.entries(typeof value === 'object' ? (value ?? {}) : {}).flatMap(([key, item]) => [
      [key],
      ...pathsIn(item).map((rest) => [key, ...rest]),
    ]);
  fc.assert(
    fc.property(fc.constantFrom(...pathsIn(base)), fc.option(fc.jsonValue(), { nil: undefined }), (keys, value) => {
      const changed = structuredClone(base);
      keys.slice(0, -1).reduce((parent, key) => parent[key], changed)[keys.at(-1)] = value;
      expectLoadedOrPlaced(JSON.stringify(changed));
    }),
    { ...SEEDED, numRuns: 1000 },
  );
});

describe('Vulkan spellings', () => {
  const attachmentWith = (fields) => validateCase(caseOf([], { attachments: { a: fields } })).attachments.a;

  test('name every format and layout', () => {
    for (const format of FORMAT_NAMES) {
      for (const spelt of [`VK_FORMAT_${format}`, format, `VK_FORMAT_${format}_KHR`]) {
        expect(attachmentWith({ format: spelt.toUpperCase() })).toEqual({ format });
      }
    }
    for (const layout of LAYOUT_NAMES) {
      expect(attachmentWith({ layout: `VK_IMAGE_LAYOUT_${layout.toUpperCase()}_KHR` })).toEqual({ layout });
    }
  });

  test('name the other choices, and leave free text alone', () => {
    const written = (spell) =>
      caseOf(
        pass(
          [
            { op: 'inputs', map: [spell('VK_ATTACHMENT_UNUSED', 'unused'), 0, 1] },
            {
              op: 'barrier',
              srcStages: [spell('VK_PIPELINE_STAGE_2_FRAGMENT_SHADER_BIT_KHR', 'fragment_shader')],
              dstAccess: [spell('VK_ACCESS_INPUT_ATTACHMENT_READ_BIT', 'input_attachment_read')],
            },
            draw({
              reads: [{ aspect: spell('VK_IMAGE_ASPECT_DEPTH_BIT', 'depth') }],
              depth: { compare: spell('VK_COMPARE_OP_LESS_OR_EQUAL', 'less_or_equal') },
              stencil: { pass: spell('VK_STENCIL_OP_INVERT', 'invert') },
              pipelineLocations: [0, 1, spell('UNUSED', 'unused')],
            }),
          ],
          {
            load: { a: spell('VK_ATTACHMENT_LOAD_OP_DONT_CARE', 'dont_care') },
            store: { a: spell('VK_ATTACHMENT_STORE_OP_NONE_EXT', 'none') },
            resolve: { a: { to: 'b', mode: spell('VK_RESOLVE_MODE_SAMPLE_ZERO_BIT', 'sample_zero') } },
          },
        ),
        {
          invalid: { expect: ['an id'], steps: [{ step: 1, set: { depth: spell('VK_ATTACHMENT_UNUSED', 'unused') } }] },
          description: 'VK_ATTACHMENT_UNUSED',
          attachments: { a: { samples: spell('VK_SAMPLE_COUNT_4_BIT', 4) } },
        },
      );
    expect(validateCase(written((vulkan) => vulkan))).toEqual(written((_, short) => short));
  });
});

describe('limits', () => {
  test('a large file is refused before it is parsed', () => {
    expect(() => load('x'.repeat(LIMITS.fileBytes + 1))).toThrow(`over the limit of ${LIMITS.fileBytes} bytes`);
  });

  test.each(['[', '{"a":', '[}'])('a flood of %s does not exhaust the stack', (opening) => {
    expect(() => load(opening.repeat(100_000))).toThrow(CannotRun);
  });

  const many = (count, item) => Array.from({ length: count }, (_, place) => item(place));
  const attachments = (count) => Object.fromEntries(many(count, (place) => [`a${place}`, {}]));
  test.each([
    [LIMITS.imageSide, { size: [LIMITS.imageSide + 1, 1] }],
    [LIMITS.attachments, { attachments: attachments(LIMITS.attachments) }],
    [LIMITS.steps, { steps: many(LIMITS.steps + 1, () => ({ op: 'barrier' })) }],
    [LIMITS.texels, { size: [4096, 4096], layers: 16 }],
    [LIMITS.imageBytes, { size: [8192, 8192], attachments: { a: { format: 'r32g32b32a32_uint' } } }],
    [LIMITS.shapes, { steps: pass(many(3, () => draw({ mesh: LIMITS.seededShapes }))) }],
    [LIMITS.work, { size: [2048, 2048], steps: pass([draw({ writes: [0], instances: 256 })]) }],
  ])('input past the limit of %d is refused', (limit, fields) => {
    expect(() => load(JSON.stringify(caseOf(ROTATION, fields)))).toThrow(String(limit));
  });
});

test('__proto__ is refused like any other stray key, and constructor is a fine name', () => {
  expect(() => load(clean.replace('{', '{"__proto__": {"polluted": 1},'))).toThrow('"__proto__" is not a field');
  expect(() => load(clean.replace('"a": {}', '"__proto__": {}'))).toThrow('"__proto__" is not well formed');
  expect(() => load(clean.replace('"op": "end"', '"op": "constructor"'))).toThrow('"constructor" is not a choice');
  expect({}).not.toHaveProperty('polluted');
  expect(Object.keys(load(clean.replaceAll('"a"', '"constructor"')).attachments)).toEqual(['constructor', 'b', 'c']);
});
