// Depth and stencil share an image, but each has its own attachment, operations and layout.
import type { Case, Step } from '../../suite/case/case';
import { attachments, BEGIN, LOAD_ALL, MAPS, sequence, SIZE, TESTS } from '../image/sequence';
import { BARRIER, draw, pass, WITH_SUBPASSES, type Fields } from '../support/steps';
import { crossed, quick } from '../support/sweeps';

const ASPECTS = ['depth', 'stencil'] as const;
type Aspect = (typeof ASPECTS)[number];

const INDEX = { depth: 2, stencil: 3 };
const OTHER = { depth: 'stencil', stencil: 'depth' } as const;
const SHARED = { routes: WITH_SUBPASSES, size: SIZE, attachments: attachments() };

const write = (aspect: Aspect): Step => draw({ writes: [1, 2], [aspect]: TESTS[aspect] });
const read = (aspect: Aspect): Step => draw({ reads: [1, INDEX[aspect]], writes: [0] });

/** The operations of one aspect, while the other is stored. */
function operations(
  aspect: Aspect,
  load: 'load' | 'none',
  store: 'store' | 'none',
  otherLoad: 'clear' | 'load' = 'clear',
): Fields<'begin'> {
  return aspect === 'stencil'
    ? { ...BEGIN, load: { z: otherLoad }, stencilLoad: load, stencilStore: store }
    : { ...BEGIN, load: { z: load }, store: { z: store }, stencilLoad: otherLoad, stencilStore: 'store' };
}

export const aspects = quick('layout.aspect', function* (): Generator<Case> {
  for (const { aspect, load } of crossed({ aspect: ASPECTS, load: ['clear', 'load'] })) {
    yield {
      name: `alone.${aspect}.${load}`,
      description: 'One aspect of a combined format is attached, written and read. The other keeps its pattern.',
      rules: ['DS-10', 'LOC-2'],
      ...SHARED,
      steps: pass({ ...BEGIN, aspect, load: { z: load } }, ...MAPS, write(aspect), BARRIER, read(aspect)),
    };
  }
  for (const aspect of ASPECTS) {
    const other = OTHER[aspect];
    yield {
      name: `alone.${aspect}.without_index`,
      description: 'With one aspect attached, an input with no index reads that one.',
      rules: ['DS-10', 'DS-4'],
      attachments: attachments(),
      steps: pass({ ...BEGIN, aspect }, MAPS[0], write(aspect), BARRIER, draw({ reads: [{}], writes: [0] })),
    };
    yield {
      name: `operations.${aspect}.loaded`,
      description: 'One aspect is loaded while the other is cleared, and the first draw reads both.',
      rules: ['DS-10', 'LS-1'],
      ...SHARED,
      steps: sequence(operations(aspect, 'load', 'store')),
    };
    yield {
      name: `operations.${aspect}.only_read`,
      description: 'One aspect is loaded, read and not stored, while the other is cleared and written. Both survive.',
      rules: ['DS-10', 'LS-4'],
      ...SHARED,
      steps: pass(operations(aspect, 'load', 'none'), ...MAPS, write(other), BARRIER, read(aspect)),
    };
    yield {
      name: `operations.${aspect}.untouched`,
      description: 'One aspect is neither loaded nor stored, while the other is cleared, written and read.',
      rules: ['DS-10', 'LS-6'],
      ...SHARED,
      steps: pass(operations(aspect, 'none', 'none'), ...MAPS, write(other), BARRIER, read(other)),
    };
    yield {
      name: `operations.${aspect}.untouched_beside_loaded`,
      description: 'One aspect is neither loaded nor stored, while the other is loaded and read at once.',
      rules: ['DS-10', 'LS-1'],
      ...SHARED,
      routes: ['dynamic'],
      steps: pass(operations(aspect, 'none', 'none', 'load'), ...MAPS, read(other)),
    };
    yield {
      name: `layouts.${aspect}.other_attachment`,
      description: 'One aspect is in RENDERING_LOCAL_READ, and the other in its own attachment layout.',
      rules: ['LAY-8', 'LOC-2'],
      ...SHARED,
      routes: ['dynamic'],
      build: { separateLayouts: true },
      steps: pass({ ...BEGIN, ...LOAD_ALL }, ...MAPS, draw({ writes: [1, 2], ...TESTS }), BARRIER, read(aspect)),
    };
    yield {
      name: `layouts.${aspect}.read_only`,
      description: 'One aspect is read in its own read-only layout, by the draw that writes the other.',
      rules: ['LAY-8', 'LAY-5'],
      ...SHARED,
      routes: ['dynamic'],
      build: { separateLayouts: true },
      steps: pass(
        {
          ...operations(aspect, 'load', 'store'),
          layouts: {
            z:
              aspect === 'depth'
                ? 'depth_read_only_stencil_attachment_optimal'
                : 'depth_attachment_stencil_read_only_optimal',
          },
        },
        ...MAPS,
        draw({ reads: [INDEX[aspect]], writes: [0], [other]: TESTS[other] }),
      ),
    };
  }
});

export const noLoad = quick('layout.load_none', function* (): Generator<Case> {
  const fill = draw({ writes: [1, 2], depth: {}, stencil: {} });
  const readAll = draw({ reads: [1, 0, 2, 3], writes: [0] });
  for (const [name, area] of Object.entries({
    whole: undefined,
    unaligned: [3, 1, 30, 17] as Fields<'begin'>['area'],
  })) {
    yield {
      name: `written.${name}`,
      description: 'Attachments with no load operation are written, read and stored.',
      rules: ['LS-6', 'BAR-1'],
      ...SHARED,
      steps: pass(
        { ...BEGIN, area, load: { a: 'none', b: 'none', d: 'none', z: 'none' } },
        ...MAPS,
        fill,
        BARRIER,
        readAll,
      ),
    };
    yield {
      name: `untouched.${name}`,
      description:
        'Attachment c is neither loaded, written nor stored, while its neighbours are. It keeps its pattern.',
      rules: ['LS-6', 'LOC-16'],
      ...SHARED,
      steps: pass({ ...BEGIN, area, load: { c: 'none' }, store: { c: 'none' } }, ...MAPS, fill, BARRIER, readAll),
    };
  }
});
