// One write and one read of each kind of resource, ordered by every form of barrier.
import type { Case, Step } from '../../suite/case/case';
import { STAGES, TEST_STAGES, usualMasks, type Masks } from '../../suite/case/masks';
import { DEPTH_STENCIL } from '../support/depth';
import { barrier, draw, inputs, locations, pass, type Fields } from '../support/steps';
import { crossed, full, quick } from '../support/sweeps';
import { ABC, BACKWARD, FORWARD, TRIO, writeAll } from '../support/trio';

interface Subject {
  rules: string[];
  /** What a barrier of its own must name. */
  resources: string[];
  minimal: Partial<Masks>;
  write: Fields<'draw'>;
  read: Fields<'draw'>;
}

const AFTER_TESTS: Masks = {
  srcStages: TEST_STAGES,
  srcAccess: ['depth_stencil_attachment_write'],
  dstStages: ['fragment_shader'],
  dstAccess: ['input_attachment_read'],
};
const AFTER_COLOR = usualMasks(['color']);
const AFTER_STORES: Masks = {
  srcStages: ['fragment_shader'],
  srcAccess: ['shader_write'],
  dstStages: ['fragment_shader'],
  dstAccess: ['shader_read'],
};

export const SUBJECTS: Record<string, Subject> = {
  color: { rules: ['BAR-1'], resources: ['a', 'b'], minimal: AFTER_COLOR, write: {}, read: { reads: [2, 0] } },
  depth: {
    rules: ['DS-1'],
    resources: ['z'],
    minimal: AFTER_TESTS,
    write: { depth: {} },
    read: { reads: [{ index: 3, aspect: 'depth' }] },
  },
  stencil: {
    rules: ['DS-2'],
    resources: ['z'],
    minimal: AFTER_TESTS,
    write: { stencil: {}, discard: true },
    read: { reads: [{ index: 3, aspect: 'stencil' }] },
  },
  buffer: {
    rules: ['STO-1'],
    resources: ['slots'],
    minimal: AFTER_STORES,
    write: { storageWrites: ['slots'] },
    read: { storageReads: ['slots'] },
  },
  image: {
    rules: ['STO-2'],
    resources: ['texels'],
    minimal: AFTER_STORES,
    write: { storageWrites: ['texels'] },
    read: { storageReads: ['texels'] },
  },
  everything: {
    rules: ['STO-4'],
    resources: ['a', 'z', 'slots', 'texels'],
    minimal: {},
    write: { depth: {}, storageWrites: ['slots', 'texels'] },
    read: { reads: [2, { index: 3, aspect: 'depth' }], storageReads: ['slots', 'texels'] },
  },
};

const WIDE = { srcStages: [...STAGES], dstStages: [...STAGES] };
export const MASKS: Record<string, { rule: string; masks: (subject: Subject) => Partial<Masks> }> = {
  minimal: { rule: 'BAR-2', masks: ({ minimal }) => minimal },
  wide: { rule: 'BAR-2', masks: ({ minimal }) => ({ ...minimal, ...WIDE }) },
  memory: {
    rule: 'BAR-3',
    masks: ({ minimal }) => ({ ...minimal, srcAccess: ['memory_write'], dstAccess: ['memory_read'] }),
  },
  wide_memory: {
    rule: 'BAR-3',
    masks: () => ({ ...WIDE, srcAccess: ['memory_read', 'memory_write'], dstAccess: ['memory_read', 'memory_write'] }),
  },
};

export const FORMS: Record<string, (resources: string[], fields: Fields<'barrier'>) => Step[]> = {
  global: (_, fields) => [barrier(fields)],
  own: (resources, fields) => [barrier({ ...fields, resources })],
  mixed: (resources, fields) => [barrier({ ...fields, resources: resources.slice(0, 1), global: true })],
  one_by_one: (resources, fields) => [...resources, 'c'].map((name) => barrier({ ...fields, resources: [name] })),
};

function* formsIn(layout: 'rendering_local_read' | 'general'): Generator<Case> {
  const axes = { subjectName: Object.keys(SUBJECTS), form: Object.keys(FORMS), mask: Object.keys(MASKS) };
  for (const { subjectName, form, mask, command } of crossed({ ...axes, command: [1, 2] })) {
    const subject = SUBJECTS[subjectName];
    const { rule, masks } = MASKS[mask];
    const has = (name: string): boolean => subject.resources.includes(name);
    const attachments = { ...TRIO, ...(has('z') && { z: DEPTH_STENCIL }) };
    yield {
      name: `${subjectName}.${form}.${mask}.command_${command}`,
      description:
        'A write, a barrier of this form and a read, under rotated maps. A stale driver reads what was there before.',
      rules: [...subject.rules, 'BAR-4', rule],
      attachments: Object.fromEntries(Object.entries(attachments).map(([name, spec]) => [name, { ...spec, layout }])),
      storage: {
        ...(has('slots') && { slots: { kind: 'buffer' } }),
        ...(has('texels') && { texels: { kind: 'image' } }),
      },
      steps: pass(
        { color: ABC, depthStencil: has('z') ? 'z' : undefined },
        locations(FORWARD),
        inputs(BACKWARD, has('z') ? { depth: 3, stencil: 3 } : {}),
        writeAll(FORWARD, subject.write),
        ...FORMS[form](subject.resources, { command, ...masks(subject) }),
        draw({ ...subject.read, writes: [FORWARD[2]] }),
      ),
    };
  }
}

export const forms = quick('barrier.form', () => formsIn('rendering_local_read'));
export const formsInGeneral = full('barrier.form_in_general', () => formsIn('general'));
