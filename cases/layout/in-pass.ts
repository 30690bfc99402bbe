import type { Case } from '../../suite/case/case';
import { alike, BARRIER, draw, each, inputs, pass, transition, WITH_SUBPASSES } from '../support/steps';
import { crossed, quick } from '../support/sweeps';
import { ABC, combine, DEPTH, DEPTH_STENCIL, remapAndRead, TRIO, writeAll } from '../support/trio';

const READABLE = ['rendering_local_read', 'general'] as const;

export const inPass = quick('layout.in_pass', function* (): Generator<Case> {
  for (const { a, b, c } of crossed({
    a: READABLE,
    b: READABLE,
    c: [...READABLE, 'color_attachment_optimal', 'attachment_optimal'],
  })) {
    yield {
      name: `${a}.${b}.${c}`,
      description:
        'The attachments that are read are in either legal layout. The one that is only written may stay optimal.',
      rules: [[a, b].includes('general') ? 'LAY-2' : 'LAY-1', 'LAY-3'],
      attachments: { a: { layout: a }, b: { layout: b }, c: { layout: c } },
      steps: pass(ABC, ...remapAndRead()),
    };
  }
  for (const { first, second } of crossed({ first: [...READABLE, 'color_attachment_optimal'], second: READABLE })) {
    yield {
      name: `two_passes.${first}.${second}`,
      description: 'One pass draws in one layout, and the next reads the result in another.',
      rules: ['LAY-3', 'LS-1'],
      attachments: TRIO,
      steps: [
        ...pass({ color: ABC, layouts: each(ABC, first) }, writeAll()),
        ...pass({ color: ABC, layouts: each(ABC, second), load: each(ABC, 'load') }, combine()),
      ],
    };
  }
  yield {
    name: 'discarded',
    description: 'A transition from UNDEFINED gives up one image, and no other.',
    rules: ['LAY-3'],
    attachments: TRIO,
    steps: [
      transition({ image: 'c', to: 'rendering_local_read', discard: true }),
      ...pass({ color: ABC, load: { a: 'load', b: 'load', c: 'dont_care' } }, combine()),
    ],
  };
  yield {
    name: 'storage_image_passes_through',
    description: 'A storage image is moved through RENDERING_LOCAL_READ before it is used in GENERAL.',
    rules: ['LAY-4'],
    attachments: { a: {} },
    storage: { texels: { kind: 'image' } },
    steps: [
      transition({ image: 'texels', to: 'rendering_local_read' }),
      ...pass(['a'], draw({ storageReads: ['texels'], writes: [0] })),
    ],
  };
  for (const [name, attachments] of Object.entries({ color: TRIO, with_depth: { ...TRIO, z: DEPTH } })) {
    const hasDepth = name === 'with_depth';
    yield {
      name: `render_pass_object.${name}`,
      description:
        'A render pass object keeps its attachments in RENDERING_LOCAL_READ, and draws what the usual layouts do.',
      rules: ['LAY-6'],
      routes: WITH_SUBPASSES,
      build: { localReadLayoutInSubpasses: true },
      attachments,
      steps: pass(
        { color: ABC, depthStencil: hasDepth ? 'z' : undefined },
        ...(hasDepth ? [inputs([0, 1, 2], { depth: 3 })] : []),
        writeAll(undefined, { depth: hasDepth ? {} : undefined }),
        BARRIER,
        draw({ reads: hasDepth ? [0, 3] : [0, 1], writes: [2] }),
      ),
    };
  }
});

export const readOnly = quick('layout.read_only', function* (): Generator<Case> {
  const attachments = { ...alike(['a']), z: DEPTH_STENCIL };
  const fill = pass({ depthStencil: 'z' }, draw({ depth: {}, stencil: {}, discard: true }));
  const uses = {
    depth_stencil_read_only_optimal: { reads: [1, 2], depth: { compare: 'less', write: false } },
    read_only_optimal: { reads: [1, 2], depth: { compare: 'greater', write: false } },
    depth_read_only_stencil_attachment_optimal: { reads: [1], stencil: { pass: 'increment_and_wrap' } },
    depth_attachment_stencil_read_only_optimal: { reads: [2], depth: { compare: 'less' } },
  } as const;
  for (const layout of Object.keys(uses) as (keyof typeof uses)[]) {
    const { reads, ...tests } = uses[layout];
    yield {
      name: layout,
      description:
        'What one pass drew is tested against and read by the next, in a layout where the aspect read is read-only.',
      rules: ['LAY-5', 'DS-7'],
      attachments,
      steps: [
        ...fill,
        ...pass(
          {
            color: ['a'],
            depthStencil: 'z',
            load: { z: 'load' },
            layouts: { z: layout },
            store: { z: reads.length > 1 ? 'none' : 'store' },
          },
          inputs([0], { depth: 1, stencil: 2 }),
          draw({ reads: [...reads], writes: [0], ...tests }),
        ),
      ],
    };
  }
});
