// Cases with their own shaders, on a driver.
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { BARRIER, caseOf, draw, pass } from '../../../suite/case/testing/cases';
import { encodePng } from '../../../suite/golden/png';
import { readResults } from '../../../suite/runner/stored/store';
import { scratchFolders } from '../../../suite/runner/testing/fakes';
import { localread, RUN_ON_LAVAPIPE } from '../testing/localread';

const scratch = scratchFolders();
const glsl = (...lines) => ['#version 450', ...lines].join('\n');
const png = (...texels) => encodePng({ width: texels.length, height: 1, data: Uint8Array.from(texels.flat()) });

function folderWith(files) {
  const cwd = scratch();
  for (const [name, contents] of Object.entries(files))
    writeFileSync(path.join(cwd, name), name.endsWith('.json') ? JSON.stringify(contents) : contents);
  return cwd;
}

function run(cwd, ...files) {
  const { status, stdout, stderr } = localread(cwd, ...RUN_ON_LAVAPIPE, ...files);
  return { status, stdout, stderr, cases: readResults(path.join(cwd, 'results')).cases };
}

test('data, defaults and varyings reach the picture', () => {
  const drawn = (name, own) =>
    caseOf(pass([draw({ writes: [0], glsl: { fragment: `${name}.frag`, ...own } })], { color: ['a'] }), {
      name: `unit.${name}`,
      size: [2, 1],
      attachments: { b: { check: false }, c: { check: false } },
    });
  const OUTPUT = 'layout(location = 0) out uvec4 color;';
  const cwd = folderWith({
    'given.frag': glsl(
      OUTPUT,
      'layout(set = 1, binding = 3) uniform usampler2D map; layout(constant_id = 4) const bool IS_ON = false;',
      'layout(push_constant) uniform P { layout(offset = 128) int far; }; layout(location = 0) flat in uint tag;',
      'void main() { color = uvec4(texelFetch(map, ivec2(gl_FragCoord.xy), 0).x, far, IS_ON, tag); }',
    ),
    'given.vert': glsl(
      'layout(location = 0) in vec2 place; layout(location = 2) in uint inTag; layout(location = 0) flat out uint tag;',
      'void main() { gl_Position = vec4(place, 0, 1); tag = inTag; }',
    ),
    'map.png': png([11, 0, 0, 255], [22, 0, 0, 255]),
    'given.json': drawn('given', {
      vertex: 'given.vert',
      data: { map: 'map.png', far: 33 },
      specialization: { IS_ON: true },
      attributes: {
        place: [
          [9, 9],
          [-1, -1],
          [3, -1],
          [-1, 3],
        ],
        2: [0, 44, 44, 44],
      },
      indices: [1, 2, 3],
    }),
    'given.png': png([11, 33, 1, 44], [22, 33, 1, 44]),
    'defaults.frag': glsl(
      OUTPUT,
      'layout(location = 0) in vec2 uv; layout(location = 1) in Block { mat2 turn; flat int kinds[2]; } block;',
      'layout(binding = 0) uniform samplerCube sky; layout(binding = 1) uniform sampler2DArrayShadow shadows;',
      'layout(binding = 2) uniform utextureBuffer table; layout(binding = 3, r32ui) readonly uniform uimage3D cells[2];',
      'void main() { color = uvec4(round(uv.x * 100.0), round(texture(sky, vec3(1)).a * 4.0 + texture(shadows, vec4(0.5))),',
      '  texelFetch(table, 5).x + imageLoad(cells[1], ivec3(1)).x, round(block.turn[1][1]) + block.kinds[1]); }',
    ),
    'defaults.json': drawn('defaults', {}),
    'defaults.png': png([25, 4, 0x3e + 1, 2], [75, 4, 0x3e + 1, 2]),
  });
  expect(run(cwd, 'given.json', 'defaults.json').cases).toMatchObject([{ status: 'pass' }, { status: 'pass' }]);
});

describe('with no golden', () => {
  const reader = (value, type = 'u') =>
    glsl(
      `layout(input_attachment_index = 0, binding = 0) uniform ${type}subpassInput a;`,
      `layout(location = 0) out ${type}vec4 color;`,
      `void main() { color = ${value}; }`,
    );
  const feedback = (name, own) =>
    caseOf(pass([draw({ writes: [0] }), BARRIER, draw({ reads: [0], writes: [0], glsl: own })]), {
      name: `unit.${name}`,
    });

  test('local read is held against another route, and an input that does not show is a warning', () => {
    const depth = pass(
      [
        draw({ writes: [0], depth: {} }),
        BARRIER,
        { op: 'inputs', map: ['unused'], depth: 0 },
        draw({ reads: [0], writes: [0], glsl: { fragment: 'depth.frag' } }),
      ],
      { color: ['a'], depthStencil: 'z' },
    );
    const cwd = folderWith({
      'sound.frag': reader('subpassLoad(a).wzyx'),
      'sound.json': feedback('sound', { fragment: 'sound.frag' }),
      'blind.frag': reader('subpassLoad(a) >> 8'),
      'blind.json': feedback('blind', { fragment: 'blind.frag' }),
      // lavapipe-depth-components.
      'depth.frag': reader('subpassLoad(a)', ''),
      'depth.json': caseOf(depth, {
        name: 'unit.depth',
        routes: ['dynamic', 'sampled'],
        attachments: { a: { format: 'r8g8b8a8_unorm' }, z: { format: 'd32_sfloat' } },
      }),
    });
    const { status, stdout, cases } = run(cwd, 'sound.json', 'blind.json', 'depth.json');
    expect([status, stdout]).toEqual([1, expect.stringContaining('weaker check')]);
    expect(Object.fromEntries(cases.map((result) => [result.name, result]))).toMatchObject({
      'localread.unit.sound.dynamic': { status: 'pass', comparedWith: 'subpass' },
      'localread.unit.blind.dynamic': {
        status: 'warn',
        reason: expect.stringContaining('does not depend on the input "a"'),
      },
      'localread.unit.depth.dynamic': { status: 'fail', comparedWith: 'sampled' },
    });
  });

  test("a draw that races with itself is the case's mistake, and gets no golden", () => {
    const cwd = folderWith({
      'f.frag': reader('subpassLoad(a).wzyx'),
      'v.vert': glsl(
        'void main() { int i = gl_VertexIndex % 3; gl_Position = vec4((i & 1) * 4 - 1, (i & 2) * 2 - 1, 0, 1); }',
      ),
      'race.json': feedback('race', { fragment: 'f.frag', vertex: 'v.vert', vertices: 6 }),
    });
    const refusal = { status: 2, stderr: expect.stringContaining('The triangles of this draw overlap') };
    expect(run(cwd, 'race.json')).toMatchObject({ ...refusal, cases: [] });
    expect(localread(cwd, 'golden', '--update', 'race.json')).toMatchObject(refusal);
  });
});

test('new --from writes a case that passes, with both maps remapped', () => {
  const cwd = folderWith({
    'light.frag': glsl(
      'layout(input_attachment_index = 1, set = 1, binding = 4) uniform subpassInput gBuffer[2];',
      'layout(binding = 0) uniform subpassInput sceneDepth; layout(binding = 1) uniform Light { vec3 tint; };',
      'layout(location = 1) out vec3 lit;',
      'void main() { lit = mix(subpassLoad(gBuffer[0]).rgb, subpassLoad(gBuffer[1]).rgb * tint, subpassLoad(sceneDepth).x) * SCALE; }',
    ),
  });
  expect(localread(cwd, 'new', 'light', '--from', 'light.frag', '-D', 'SCALE=0.9', '--out', 'cases').status).toBe(0);
  const text = readFileSync(path.join(cwd, 'cases/light.json'), 'utf8');
  expect(text).toMatch(/"op": "locations", "map": \[(?!0, 1, 2)/);
  expect(text).toContain('"mask": { "lit": "rgb" }');
  expect(run(cwd, 'cases/light.json').cases).toMatchObject([
    { status: 'pass', comparedWith: 'sampled' },
    { status: 'pass' },
  ]);
});
