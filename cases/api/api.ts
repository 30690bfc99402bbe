// Each way to build pipelines, descriptors and commands on its own, so that a failure names it.
import type { Build, Case } from '../../suite/case/case';
import { buildWith, VARIED } from '../combination/varied';
import { DEPTH, DEPTH_STENCIL } from '../support/depth';
import { BARRIER, clear, draw, inputs, locations, pass, SECONDARY, SMALL, type Fields } from '../support/steps';
import { quick } from '../support/sweeps';
import { ABC, BACKWARD, FORWARD, UNORM } from '../support/trio';

/** The other families have cases for the other fields. */
const FIELDS =
  `pipelines creation dynamicState state topology stages descriptors setLayouts draws alongside newerCommands
  bindBeforePass commandBuffers submission`.split(/\s+/) as (keyof Build)[];

/** "b" has no alpha, for the sake of alpha-to-one. */
const COLORS: Case['attachments'] = { a: {}, b: { format: 'r16g16_sfloat' }, c: UNORM };

function snake(name: string): string {
  return name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
}

export function reading(name: string, build: Build, first: Fields<'draw'> = {}): Case {
  return {
    name,
    description: `Three attachments are written under one map and two are read under another, with ${JSON.stringify(build)}.`,
    rules: ['LOC-2', 'IDX-2', 'BAR-1'],
    golden: 'model',
    size: SMALL,
    attachments: { ...COLORS, z: DEPTH },
    build,
    steps: pass(
      { color: ABC, depthStencil: 'z' },
      locations(FORWARD),
      draw({ writes: FORWARD, depth: { compare: 'less', ...(first.mesh === undefined && { value: 0.25 }) }, ...first }),
      BARRIER,
      inputs(BACKWARD),
      ...(build.commandBuffers === 'nested' ? [SECONDARY] : []),
      draw({ reads: [2, 1], writes: [2], scissor: [1, 1, 6, 4] }),
    ),
  };
}

/** Every kind of input at once, in two sets, beside storage. */
export function readingEverything(name: string, build: Build, samples?: 4): Case {
  const perSample = samples && true;
  const storage: Case['storage'] = samples ? undefined : { slots: { kind: 'buffer' }, picture: { kind: 'image' } };
  return {
    name,
    description: `Colour, depth and stencil are read through two sets, with ${JSON.stringify(build)}.`,
    rules: ['IDX-2', 'DS-1', 'DS-2'],
    golden: 'model',
    size: SMALL,
    attachments: { a: { samples }, b: { ...UNORM, samples }, z: { ...DEPTH_STENCIL, samples } },
    storage,
    build,
    steps: pass(
      { color: ['a', 'b'], depthStencil: 'z' },
      locations([1, 0]),
      draw({ writes: [1, 0], depth: {}, stencil: {}, discard: true, perSample }),
      BARRIER,
      inputs([3, 0], { depth: 1, stencil: 2 }),
      draw({
        reads: [0, 1, 2],
        writes: [1],
        bindings: 'two_sets',
        perSample,
        storageWrites: storage && ['slots', 'picture'],
      }),
    ),
  };
}

/** Shader objects, which lavapipe 25.0.7 cannot give an input, under a remap alone. */
export function remapping(name: string, build: Build): Case {
  const whole = reading(name, build);
  const description = `Three attachments are written under a map, with ${JSON.stringify(build)}.`;
  return { ...whole, description, rules: ['LOC-2', 'PIPE-5'], steps: whole.steps.toSpliced(3, 3) };
}

function* valuesOf(field: keyof Build): Generator<[name: string, build: Build]> {
  for (const value of Object.values<unknown[]>(VARIED[field] ?? {}).flat()) {
    const build = { ...buildWith(field, value), ...(value === 'linked' && { pipelines: 'shader_objects' as const }) };
    yield [value === true ? snake(field) : `${snake(field)}.${value}`, build];
  }
}

export const alone = quick('api', function* (): Generator<Case> {
  for (const field of FIELDS)
    for (const [name, build] of valuesOf(field))
      yield reading(name, build, name === 'state.blend_constants' ? { blend: { b: 'add' } } : {});
});

export const everyInput = quick('api.every_input', function* (): Generator<Case> {
  for (const [name, build] of (['descriptors', 'setLayouts', 'dynamicState'] as const).flatMap((field) => [
    ...valuesOf(field),
  ])) {
    yield readingEverything(name, build);
    yield readingEverything(`${name}.multisample`, build, 4);
  }
});

/** State that bears on depth or on samples, where a read can see it. */
export const stateAndInputs = quick('api.every_input.state', function* (): Generator<Case> {
  for (const name of [
    'depth_bias',
    'depth_clamp',
    'depth_unclipped',
    'signed_depth',
    'sample_shading',
    'logic_op',
    'culling',
  ] as const) {
    yield readingEverything(name, { state: [name] });
    yield readingEverything(`${name}.multisample`, { state: [name] }, 4);
  }
  for (const descriptors of ['push', 'push_template', 'buffer'] as const) {
    const whole = readingEverything(`one_set.${descriptors}`, { descriptors });
    yield {
      ...whole,
      steps: whole.steps.map((step) => (step.op === 'draw' ? { ...step, bindings: undefined } : step)),
    };
  }
});

export const withoutFragmentShader = quick('api.no_fragment_shader', function* (): Generator<Case> {
  for (const pipelines of ['monolithic', 'libraries', 'shader_objects'] as const) {
    for (const aspect of ['depth', 'stencil'] as const) {
      yield {
        name: `${aspect}.${pipelines}`,
        description: `Shapes with no fragment shader write ${aspect} under a remap, and a later draw reads it.`,
        rules: [aspect === 'depth' ? 'DS-1' : 'DS-2', 'LOC-2'],
        golden: 'model',
        size: [70, 37],
        attachments: { ...COLORS, z: DEPTH_STENCIL },
        build: { pipelines, noFragmentShader: true },
        steps: pass(
          { color: ABC, depthStencil: 'z', clearValues: { z: [1, 0] } },
          locations(FORWARD),
          inputs(BACKWARD, { [aspect]: 3 }),
          draw({
            mesh: 8,
            ...(aspect === 'depth' ? { depth: { compare: 'less' } } : { stencil: { pass: 'increment_and_wrap' } }),
          }),
          BARRIER,
          draw({ reads: [3], writes: FORWARD }),
        ),
      };
    }
  }
});

const EVERY_STATE: NonNullable<Build['state']> = [
  'depth_clamp',
  'depth_unclipped',
  'depth_bias',
  'signed_depth',
  'logic_op',
  'alpha_to_one',
  'last_provoking',
  'two_viewports',
];

/** State and commands that exist only when two fields meet. */
const PAIRS: Record<string, Build> = {
  fixed_state: { dynamicState: 'all', state: EVERY_STATE },
  depth_bounds: { dynamicState: 'core', state: ['depth_bounds'] },
  patches: { dynamicState: 'rasterization', stages: 'tessellation' },
  stipple: { dynamicState: 'rasterization', topology: 'stippled_lines' },
  mesh_indirect: { stages: 'mesh', draws: 'indirect' },
  mesh_indirect_count: { stages: 'task_and_mesh', draws: 'indirect_count' },
  restart_with_count: { topology: 'line_strip', draws: 'indirect_count' },
  newer_push: { newerCommands: true, descriptors: 'push', draws: 'indexed' },
  newer_push_template: { newerCommands: true, descriptors: 'push_template' },
  newer_buffer: { newerCommands: true, descriptors: 'buffer' },
};

export const paired = quick('api.paired', function* (): Generator<Case> {
  for (const [name, build] of Object.entries(PAIRS)) yield reading(name, build);
  yield {
    name: 'resolve_after_mesh',
    description: 'A mesh shader covers multisample attachments under a remap, and one of them is resolved.',
    rules: ['LOC-2', 'MS-4'],
    golden: 'model',
    attachments: { a: { samples: 4 }, b: { samples: 4 }, resolved: {} },
    build: { stages: 'mesh' },
    steps: pass({ color: ['a', 'b'], resolve: { a: { to: 'resolved' } } }, locations([1, 0]), draw({ writes: [1, 0] })),
  };
  yield {
    name: 'block_view_clear',
    description: 'A part of an attachment is cleared and then read, where each texel is a block of a compressed image.',
    rules: ['BAR-8'],
    golden: 'model',
    attachments: { a: { format: 'r32g32b32a32_uint' }, b: {} },
    build: { imageFormat: 'compressed' },
    steps: pass(['a', 'b'], clear('a', { rect: [2, 1, 3, 2] }), BARRIER, draw({ reads: [0], writes: [1] })),
  };
  yield reading('newer_vertex_buffers', { newerCommands: true, dynamicState: 'vertex_input' }, { mesh: 3 });
});

const WITH_SHADER_OBJECTS: Record<string, Build> = {
  linked: { creation: 'linked' },
  fixed_state: { state: EVERY_STATE.filter((name) => name !== 'alpha_to_one') },
  geometry: { stages: 'geometry' },
  tessellation: { stages: 'tessellation', creation: 'linked' },
  mesh: { stages: 'mesh' },
  generated: { draws: 'generated' },
};

export const shaderObjects = quick('api.shader_objects', function* (): Generator<Case> {
  for (const [name, more] of Object.entries(WITH_SHADER_OBJECTS)) {
    const build: Build = { ...more, pipelines: 'shader_objects' };
    yield reading(`read.${name}`, build);
    yield remapping(`remap.${name}`, build);
  }
});
