// The layouts that attachments may have during a pass.
import type { Case } from '../../suite/case/case';
import { DEPTH } from '../support/depth';
import { BARRIER, draw, each, inputs, pass, READABLE_LAYOUTS, transition, WITH_SUBPASSES } from '../support/steps';
import { crossed, quick } from '../support/sweeps';
import { ABC, combine, IDENTITY, remapAndRead, TRIO, writeAll } from '../support/trio';

export const inPass = quick('layout.in_pass', function* (): Generator<Case> {
  for (const { a, b, c } of crossed({
    a: READABLE_LAYOUTS,
    b: READABLE_LAYOUTS,
    c: [...READABLE_LAYOUTS, 'color_attachment_optimal', 'attachment_optimal'],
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
  for (const { first, second } of crossed({
    first: [...READABLE_LAYOUTS, 'color_attachment_optimal'],
    second: READABLE_LAYOUTS,
  })) {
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
        ...(hasDepth ? [inputs(IDENTITY, { depth: 3 })] : []),
        writeAll(IDENTITY, { depth: hasDepth ? {} : undefined }),
        BARRIER,
        draw({ reads: hasDepth ? [0, 3] : [0, 1], writes: [2] }),
      ),
    };
  }
});
