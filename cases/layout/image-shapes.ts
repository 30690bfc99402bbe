// Drivers compress samples, levels, layers and aspects each in their own way, so each must survive on its own.
import type { AttachmentSpec, Case, Step } from '../../suite/case/case';
import { DEPTH_STENCIL, MAP_ASPECTS } from '../support/depth';
import { BARRIER, draw, pass, READABLE_LAYOUTS, SMALL, transition, type Fields } from '../support/steps';
import { crossed, quick } from '../support/sweeps';
import { UNORM } from '../support/trio';

const SHAPES: Record<string, { spec: AttachmentSpec; rule: string }> = {
  plain: { spec: {}, rule: 'LAY-1' },
  multisample: { spec: { samples: 4 }, rule: 'MS-1' },
  mip_level: { spec: { mipLevel: 1 }, rule: 'IDX-13' },
  base_layer: { spec: { baseLayer: 2 }, rule: 'IDX-13' },
};

interface Kind {
  spec: AttachmentSpec;
  begin: Fields<'begin'>;
  optimal: 'color_attachment_optimal' | 'depth_stencil_attachment_optimal';
  write: Fields<'draw'>;
  maps: Step[];
  reads: number[];
  rules: string[];
}

const KINDS: Record<string, Kind> = {
  color: {
    spec: UNORM,
    begin: { color: ['result', 'subject'] },
    optimal: 'color_attachment_optimal',
    write: { writes: [1] },
    maps: [],
    reads: [1],
    rules: [],
  },
  depth_stencil: {
    spec: DEPTH_STENCIL,
    begin: { color: ['result'], depthStencil: 'subject' },
    optimal: 'depth_stencil_attachment_optimal',
    write: { depth: {}, stencil: {} },
    maps: [MAP_ASPECTS],
    reads: [1, 2],
    rules: ['DS-1', 'DS-2'],
  },
};

export const shapes = quick('layout.shape', function* (): Generator<Case> {
  const axes = { kindName: Object.keys(KINDS), shapeName: Object.keys(SHAPES), layout: READABLE_LAYOUTS };
  for (const { kindName, shapeName, layout } of crossed(axes)) {
    const { spec, begin, optimal, write, maps, reads, rules } = KINDS[kindName];
    const shape = SHAPES[shapeName];
    const { samples } = shape.spec;
    const perSample = samples !== undefined;
    const fill = draw({ ...write, perSample, discard: true });
    yield {
      name: `${kindName}.${shapeName}.${layout}`,
      description: 'An image is drawn in its optimal layout, then loaded, drawn and read in another, and taken back.',
      rules: ['LAY-3', shape.rule, ...rules],
      size: SMALL,
      attachments: { subject: { ...spec, ...shape.spec, layout }, result: { ...UNORM, samples } },
      steps: [
        ...pass({ ...begin, layouts: { subject: optimal } }, fill),
        ...pass(
          { ...begin, load: { subject: 'load' } },
          ...maps,
          fill,
          BARRIER,
          draw({ reads, writes: [0], perSample }),
        ),
        transition({ image: 'subject', to: optimal }),
      ],
    };
  }
});
