// What is known of a case's own shaders without a driver.
import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { BARRIER, caseOf, draw, pass } from '../../case/testing/cases';
import { jobsOfNamedFiles } from '../../catalogue/catalogue';
import { CannotRun } from '../../common/errors';
import { scratchFolders } from '../../runner/testing/fakes';
import { compileGlsl } from '../../shader/glsl';
import { MOST_MODULE_BYTES } from '../../shader/limits';
import { validate } from '../../shader/module';
import { prepare } from '../../worker/prepare';

const scratch = scratchFolders();

const INPUT = 'layout(input_attachment_index = 0, binding = 0) uniform usubpassInput a;';
const OUTPUT = 'layout(location = 2) out uvec4 color;';
const glsl = (...lines) => ['#version 450', ...lines].join('\n');
const fragment = (declarations = '', value = 'uvec4(0)') =>
  glsl(INPUT, OUTPUT, declarations, `void main() { color = subpassLoad(a) + ${value}; }`);

function draftOf(files, own = {}, fields = {}, more = {}) {
  const folder = scratch();
  for (const [name, contents] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    writeFileSync(path.join(folder, name), contents);
  }
  const reading = draw({ reads: [0], writes: [2], glsl: { fragment: Object.keys(files)[0], ...own }, ...fields });
  const file = path.join(folder, 'case.json');
  writeFileSync(file, JSON.stringify(caseOf(pass([draw({ writes: [0, 1] }), BARRIER, reading]), more)));
  return prepare(jobsOfNamedFiles([file])[0]).draft;
}

const pushed = ({ calls }) => calls.findLast(({ fn }) => fn === 'vkCmdPushConstants').args.pValues;
const bitsOf = (...floats) => [...new Uint32Array(Float32Array.from(floats).buffer)];
const bufferOf = ({ blobs }, binding) => [...new Uint32Array(Uint8Array.from(blobs[`own_3_0_${binding}_0`]).buffer)];
const bindingsOf = ({ calls }) =>
  calls
    .findLast(({ fn }) => fn === 'vkCreateDescriptorSetLayout')
    .args.pCreateInfo.pBindings.map(
      ({ binding, descriptorType }) => `${binding} ${descriptorType.slice('VK_DESCRIPTOR_TYPE_'.length)}`,
    );

describe('data', () => {
  const PUSH = fragment(
    'layout(push_constant) uniform P { int pick; float gain; uint more; };',
    'uvec4(pick + gain + more)',
  );

  test('`constants` are packed by their declared types, and the rest are 0', () => {
    expect(pushed(draftOf({ 'f.frag': PUSH }, { constants: [-2, 1.5] })).slice(0, 3)).toEqual([
      2 ** 32 - 2,
      ...bitsOf(1.5),
      0,
    ]);
    expect(() => draftOf({ 'f.frag': PUSH }, { constants: [0.5] })).toThrow('32-bit int here. Give a whole number');
  });

  test('push constants start at 0, as in the first release, unless the draw has `data`', () => {
    expect(pushed(draftOf({ 'f.frag': PUSH })).slice(0, 3)).toEqual([0, 0, 0]);
    expect(pushed(draftOf({ 'f.frag': PUSH }, { data: { more: 7 } })).slice(0, 3)).toEqual([1, ...bitsOf(0.75), 7]);
  });

  const BLOCKS = fragment(
    `struct Light { vec3 color; int kind; };
     layout(binding = 1) uniform Scene { layout(row_major) mat2 turn; mat2 plain; bool isOn; } scene;
     layout(binding = 2) readonly buffer Lights { Light lights[]; };`,
    'uvec4(scene.turn[0].x + scene.plain[0].x + lights[0].kind + lights.length())',
  );

  test('blocks follow their offsets, strides and majorness, and the data gives a runtime array its length', () => {
    const data = {
      scene: {
        turn: [
          [1, 2],
          [3, 4],
        ],
        isOn: false,
      },
      lights: [{ color: [1, 2, 3], kind: -1 }, { kind: 9 }],
    };
    const draft = draftOf({ 'f.frag': BLOCKS }, { data });
    expect(bufferOf(draft, 1)).toEqual([...bitsOf(1, 3, 0, 0, 2, 4, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0), 0, 0, 0, 0]);
    expect(bufferOf(draft, 2)).toEqual([...bitsOf(1, 2, 3), 2 ** 32 - 1, ...bitsOf(0.375, 0.5, 0.75), 9]);
  });

  test.each([
    [{ scen: {} }, '"scen" is no block, member or texture that the shaders use. Did you mean "scene"?'],
    [{ scene: { trun: [] } }, '"trun" is no member. Did you mean "turn"?'],
    [{ lights: [{ color: [1, 2, 3, 4] }] }, 'The shader has 3 values here'],
    [{ isOn: 'yes' }, 'Give a number'],
    [{ scene: {}, isOn: true }, 'given beside it too'],
  ])('%j is refused', (data, message) => {
    expect(() => draftOf({ 'f.frag': BLOCKS }, { data })).toThrow(message);
  });

  test('a specialization constant sizes an array of inputs', () => {
    const files = {
      'f.frag': glsl(
        'layout(constant_id = 5) const int COUNT = 1;',
        INPUT.replace('a;', 'a[COUNT];'),
        OUTPUT,
        'void main() { color = subpassLoad(a[0]); }',
      ),
    };
    expect(() => draftOf(files, { specialization: { COUNT: 2 } })).toThrow(
      'reads input index 1, for which the draw has no',
    );
    expect(() => draftOf(files, { specialization: { 5: 2 } }, { reads: [0, 1] })).not.toThrow();
    expect(() => draftOf(files, { specialization: { CUONT: 2 } })).toThrow('Did you mean "COUNT"?');
  });
});

describe('mistakes are named with their file and line', () => {
  const writing = (body) => ({
    'f.frag': glsl(INPUT, OUTPUT, 'layout(location = 1) out uvec4 other;', `void main() { ${body} }`),
  });
  test.each([
    [
      /"a" \(.*f.frag:2:\d+\) is a float input, but "a" is r8g8b8a8_uint/,
      { 'f.frag': fragment().replace('usubpass', 'subpass').replace('= subpassLoad(a)', '= uvec4(subpassLoad(a))') },
    ],
    [
      /"color" \(.*f.frag:3:\d+\) is a int output/,
      { 'f.frag': glsl(INPUT, OUTPUT.replace('uvec4', 'ivec4'), 'void main() { color = ivec4(subpassLoad(a)); }') },
    ],
    [
      /is a multisample input, but "a" has 1 samples/,
      { 'f.frag': fragment().replace('Input', 'InputMS').replace('(a)', '(a, 0)') },
    ],
    [/reads input index 1, .* Add 1 to `reads`/, { 'f.frag': fragment().replace('index = 0', 'index = 1') }],
    [
      /"other" \(.*f.frag:4:\d+\) writes location 1, which is "b", but `writes` lacks it/,
      writing('color = other = subpassLoad(a);'),
    ],
    [/`writes` has location 2, which .* does not write. It writes 1/, writing('other = subpassLoad(a);')],
    [/gets no value for a, .* "mask": \{ "c": "rgb" \}/, writing('color.rgb = subpassLoad(a).rgb;')],
    [/f.frag:4:1: '#include': .* `includePaths`/, { 'f.frag': fragment('#include "absent.h"') }],
    [/Slang cannot be compiled here.* Beside it: f.frag.spv/, { 'f.slang': '', 'f.frag.spv': '' }],
    [/f.spv: .* does not start with the magic number/, { 'f.spv': 'version https://git-lfs' }],
    [/over the limit of 4194304 bytes/, { 'f.spv': Buffer.alloc(MOST_MODULE_BYTES + 4) }],
    [/It holds no fragment shader/, { 'f.spv': compileGlsl(glsl('void main() {}'), 'vertex', 'test') }],
  ])('%s', (message, files) => {
    expect(() => draftOf(files)).toThrow(message);
  });

  test('a varying that the vertex shader does not give', () => {
    const files = {
      'f.frag': fragment('layout(location = 1) in vec2 uv;', 'uvec4(uv.x)'),
      'v.vert': glsl('void main() { gl_Position = vec4(0); }'),
    };
    expect(() => draftOf(files, { vertex: 'v.vert' })).toThrow(/"uv" .* at location 1, which .*v.vert does not give/);
  });

  test('an output that is declared but neither written nor listed is no mistake, and an unread input is a warning', () => {
    const { remarks } = draftOf(writing('color = subpassLoad(a);'), {}, { reads: [0, 1] });
    expect(remarks.map(({ weight, mistake }) => `${weight} ${mistake.path}`)).toEqual(['warning steps,3,reads,1']);
  });
});

describe('languages', () => {
  test('GLSL takes include paths, guards, `#pragma once` and defines', () => {
    const files = {
      'f.frag': fragment(
        '#include <one.h>\n#include "two.h"\n#if 0\n#include "absent.h"\n#endif',
        'uvec4(ONE + TWO + THREE)',
      ),
      'lib/one.h': '#pragma once\n#include "two.h"\nconst\u00a0uint ONE = 1u;',
      'lib/two.h': '#ifndef TWO_H\n#define TWO_H\n#include "one.h"\nconst uint TWO = 2u;\n#endif\n',
    };
    expect(() => draftOf(files, { includePaths: ['lib'], defines: { THREE: '3u' } })).not.toThrow();
    expect(() => draftOf(files, { includePaths: ['lib'] })).toThrow("'THREE': undeclared identifier");
  });

  test('in HLSL under any name, a texture and its sampler share a binding, and a register that clashes moves', () => {
    const hlsl = `[[vk::input_attachment_index(0)]] [[vk::binding(0)]] SubpassInput<uint4> a;
      Texture2D texture : register(t1); SamplerState how : register(s1); cbuffer Gain : register(b0) { uint gain; };
      uint4 Shade() : SV_Target2 { return a.SubpassLoad() * gain + uint4(texture.Sample(how, 0.xx)); }`;
    expect(bindingsOf(draftOf({ 'f.frag': hlsl })).sort()).toEqual([
      '0 INPUT_ATTACHMENT',
      '1 COMBINED_IMAGE_SAMPLER',
      '2 UNIFORM_BUFFER',
    ]);
  });

  test('GLSL may leave bindings to its engine', () => {
    const files = {
      'f.frag': fragment('uniform usampler2D map;\nuniform U { uvec4 gain; };', 'gain * texture(map, vec2(0))'),
    };
    expect(bindingsOf(draftOf(files))).toEqual([
      '0 INPUT_ATTACHMENT',
      '200 COMBINED_IMAGE_SAMPLER',
      '201 UNIFORM_BUFFER',
    ]);
  });

  const MODULE = compileGlsl(
    fragment(
      'layout(binding = 1) uniform U { uvec4 gain[2]; }; layout(location = 0) in vec2 uv; layout(binding = 2) uniform usampler2D map;',
      'gain[1] + texture(map, uv)',
    ),
    'fragment',
    'test',
  );

  test('a module reaches the driver as it is, in either byte order', () => {
    for (const bytes of [MODULE, Buffer.from(MODULE).swap32()])
      expect(Object.values(draftOf({ 'f.bin': bytes }).blobs)).toContainEqual(MODULE);
  });

  test('a damaged module is refused, or else it is valid on every route', () => {
    const word = fc.oneof(fc.nat(70), fc.nat(2 ** 32 - 1));
    const damage = fc.array(fc.tuple(fc.nat(MODULE.length / 4 - 1), word), { minLength: 1, maxLength: 2 });
    const outcomes = new Set();
    const survives = (changes, route) => {
      const words = new Uint32Array(Uint8Array.from(MODULE).buffer);
      for (const [at, value] of changes) words[at] = value;
      let draft;
      try {
        draft = draftOf({ 'f.spv': words }, {}, {}, { routes: [route] });
      } catch (error) {
        if (!(error instanceof CannotRun)) throw error;
      }
      outcomes.add(!!draft);
      for (const name in draft?.sources) validate(draft.blobs[name]);
    };
    fc.assert(fc.property(damage, fc.constantFrom('dynamic', 'sampled'), survives), { seed: 1, numRuns: 120 });
    expect(outcomes.size).toBe(2);
  });
});
