// A valid barrier, then the same one taken away, misplaced or narrowed, for each kind of resource.
import type { Step } from '../../suite/case/case';
import { STAGES, TEST_STAGES, type Stage } from '../../suite/case/masks';
import type { StepEdit } from '../../suite/case/mistake';
import type { Struct } from '../../suite/plan/plan';
import { BARRIER_FORMS } from './support/barrier-forms';
import { pairs, type Pair, type Twin } from './support/pairs';
import { ASPECT, BARRIER, COLOR, END, READ, storageTwin, withFields, withSteps, WRITE } from './support/twins';

interface Subject {
  name: string;
  rule: string;
  twin: Twin;
  /** What is written and then read, and an attachment that is not. */
  resources: string[];
  bystander: string;
  writeStages: Stage[];
  /** A read access that is not the one that the draw makes. */
  otherRead: string;
}

const DEPTH_STENCIL = {
  resources: ['z'],
  bystander: 'a',
  writeStages: TEST_STAGES,
  otherRead: 'depth_stencil_attachment_read',
};
const STORAGE = {
  resources: ['s'],
  bystander: 'a',
  writeStages: ['fragment_shader' as const],
  otherRead: 'input_attachment_read',
};

const SUBJECTS: Subject[] = [
  {
    name: 'color',
    rule: 'BAR-1',
    twin: COLOR,
    resources: ['a', 'b'],
    bystander: 'c',
    writeStages: ['color_attachment_output'],
    otherRead: 'shader_read',
  },
  { name: 'depth', rule: 'DS-1', twin: ASPECT.depth, ...DEPTH_STENCIL },
  { name: 'stencil', rule: 'DS-2', twin: ASPECT.stencil, ...DEPTH_STENCIL },
  { name: 'storage_buffer', rule: 'STO-1', twin: storageTwin('buffer'), ...STORAGE },
  { name: 'storage_image', rule: 'STO-2', twin: storageTwin('image'), ...STORAGE },
];

/** These accesses suit every stage, so that a narrowed mask is a race and nothing else. */
const WIDE = {
  srcStages: [...STAGES],
  srcAccess: ['memory_write'],
  dstStages: [...STAGES],
  dstAccess: ['memory_read', 'memory_write'],
};

const allBut = (stages: Stage[]): Stage[] => STAGES.filter((stage) => !stages.includes(stage));
const narrowed = (set: Struct): StepEdit => ({ step: BARRIER, set });

type Variant = [name: string, mistake: string, edit: StepEdit];

function misplacements(step: number): Variant[] {
  return [
    ['removed', 'is left out', { step, remove: true }],
    ['early', 'comes a draw too early', { step, moveBefore: step - 1 }],
    ['late', 'comes a draw too late', { step, moveBefore: step + 2 }],
  ];
}

function narrowings({ writeStages, otherRead, bystander }: Subject): Variant[] {
  return [
    ['source_stage', 'lacks the stage that writes', narrowed({ srcStages: allBut(writeStages) })],
    ['source_access', 'lacks the write access', narrowed({ srcAccess: ['memory_read'] })],
    ['destination_stage', 'lacks the stage that reads', narrowed({ dstStages: allBut(['fragment_shader']) })],
    ['destination_access', `has ${otherRead} as its only read`, narrowed({ dstAccess: [otherRead, 'memory_write'] })],
    ['other_image', 'names another image', narrowed({ resources: [bystander] })],
  ];
}

function* hazardPairs(subject: Subject): Generator<Pair> {
  const { name, rule, resources } = subject;
  const pairOf = (kind: string, twin: Twin, hazard: string, [variant, mistake, edit]: Variant): Pair => ({
    name: `${name}.${kind}.${variant}`,
    rule,
    mistake: `The barrier that prevents a ${hazard.toLowerCase()} hazard ${mistake}.`,
    twin,
    steps: [edit],
    expect: [`SYNC-HAZARD-${hazard}`],
  });
  for (const variant of misplacements(BARRIER)) yield pairOf('read', subject.twin, 'READ-AFTER-WRITE', variant);
  for (const { command, name: form } of BARRIER_FORMS) {
    const twin = withFields(subject.twin, BARRIER, { ...WIDE, command, resources: command === 1 ? resources : [] });
    for (const variant of narrowings(subject)) yield pairOf(`read.${form}`, twin, 'READ-AFTER-WRITE', variant);
  }
  const again: Step = subject.twin.steps[WRITE];
  const overwritten = withSteps(subject.twin, END, { op: 'barrier' }, again);
  for (const variant of misplacements(END))
    yield { ...pairOf('overwrite', overwritten, 'WRITE-AFTER-READ', variant), rule: 'BAR-6' };
  if (!subject.twin.storage) return;
  // Storage writes are outside rasterization order.
  const rewritten = { ...subject.twin, steps: subject.twin.steps.with(READ, again) };
  for (const variant of misplacements(BARRIER)) yield pairOf('rewrite', rewritten, 'WRITE-AFTER-WRITE', variant);
}

/** Only "a" is written, through location 1, and only "a" is read. The layer looks for that write in "b". */
const REMAPPED: Pair = {
  name: 'color.read.removed_under_remap',
  rule: 'BAR-1',
  mistake: 'No barrier comes before the read of an attachment that was written through another location.',
  twin: withFields(withFields(COLOR, WRITE, { writes: [1] }), READ, { reads: [2] }),
  steps: [{ step: BARRIER, remove: true }],
  expect: ['SYNC-HAZARD-READ-AFTER-WRITE'],
  missed: { reason: 'it takes output i to write attachment i, whatever the location map says' },
};

export const hazard = pairs('hazard', () => [...SUBJECTS.flatMap((subject) => [...hazardPairs(subject)]), REMAPPED]);
