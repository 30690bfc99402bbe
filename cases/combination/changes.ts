// The ways in which a trait alters an outline.
import type { AttachmentSpec, Build } from '../../suite/case/case';
import { DEPTH, DEPTH_STENCIL } from '../support/depth';
import { BARRIER, barrier, clear, draw, each, inputs, locations, pass, type Fields } from '../support/steps';
import { ABC, BACKWARD, FORWARD, IDENTITY } from '../support/trio';
import { mapSteps, type Outline } from './outline';

export type Change = (outline: Outline) => void;

export const building =
  (build: Build): Change =>
  (outline) =>
    Object.assign((outline.build ??= {}), build);
export const beginning =
  (fields: Fields<'begin'>): Change =>
  (outline) =>
    Object.assign(outline.begin, fields);
export const drawing =
  (fields: Fields<'draw'>): Change =>
  (outline) =>
    outline.phases.forEach(({ draw }) => Object.assign(draw, fields));
export const setting =
  (fields: Partial<Outline>): Change =>
  (outline) =>
    Object.assign(outline, fields);
export const inTurn =
  (...changes: Change[]): Change =>
  (outline) =>
    changes.forEach((change) => change(outline));

export const attaching =
  (spec: AttachmentSpec): Change =>
  ({ attachments }) => {
    for (const name of Object.keys(attachments)) attachments[name] = { ...attachments[name], ...spec };
  };

/** The first draw writes the aspect. Later draws test against it, and read it if they read anything. */
export const testing =
  (aspect: 'depth' | 'stencil', first: Fields<'draw'>, later: Fields<'draw'>): Change =>
  (outline) => {
    outline.attachments.z = aspect === 'depth' ? DEPTH : DEPTH_STENCIL;
    outline.begin.depthStencil = 'z';
    outline.phases.forEach((phase, place) => {
      if (phase.inputs) phase.inputs = { ...phase.inputs, [aspect]: 3 };
      Object.assign(phase.draw, place === 0 ? first : later);
      if (place > 0 && phase.draw.reads) phase.draw.reads = [...phase.draw.reads, 3];
    });
  };

/** Discards stand in for scissors, as lavapipe's scissor bug would otherwise hide all else. `offset_area` still meets it. */
export const multisampling = inTurn(attaching({ samples: 4 }), drawing({ perSample: true }), ({ phases }) => {
  for (const { draw } of phases) if (draw.scissor) Object.assign(draw, { scissor: undefined, discard: true });
});

export const resolving: Change = (outline) => {
  const { c } = outline.attachments;
  attaching({ check: false })(outline);
  outline.attachments.resolved = { format: c.format };
  outline.begin.resolve = { c: { to: 'resolved' } };
};

/** An integer attachment, which is the default, cannot blend. */
export const blending: Change = (outline) => {
  drawing({ blend: { ...(outline.attachments.a.format && { a: 'reverse_subtract' }), b: 'add', c: 'max' } })(outline);
};

export const ordering: Change = (outline) => {
  drawing({ ordered: ['color'], instances: 2 })(outline);
  // Each instance takes a depth phase, and a shared one would make the depth test a tie.
  outline.phases.forEach(({ draw }, place) => (draw.seed = 1 + 2 * place));
};

export const withNullView: Change = ({ begin, phases }) => {
  begin.color = ['unused', ...ABC];
  phases[0].locations ??= IDENTITY;
  for (const phase of phases) {
    if (phase.locations) phase.locations = [3, ...phase.locations];
    if (phase.inputs?.map) phase.inputs = { ...phase.inputs, map: ['unused', ...phase.inputs.map] };
  }
};

export const storing: Change = (outline) => {
  outline.storage = { slots: { kind: 'buffer' } };
  outline.phases.forEach(({ draw }, place) => (draw[place === 0 ? 'storageWrites' : 'storageReads'] = ['slots']));
};

export const clearing: Change = ({ phases: [first], barrier: between }) => {
  first.afterDraw = [...(between.length > 0 || first.draw.reads ? [BARRIER] : []), clear('b', { rect: [2, 1, 3, 2] })];
};

export const withImageBarriers: Change = (outline) => {
  const resources = [...ABC, ...(outline.begin.depthStencil ? ['z'] : []), ...Object.keys(outline.storage ?? {})];
  outline.barrier = [barrier({ command: 1, resources })];
};

export const inSecondaries: Change = (outline) => {
  outline.drawsInSecondaries = true;
};

/** An earlier pass makes the first draw too, and ends with other maps in force. */
export const afterAnotherPass: Change = (outline) => {
  const { begin, phases } = outline;
  // A null view, if there is one, comes first and keeps slot 3.
  const slots = (map: number[]): number[] => (begin.color?.length === 4 ? [3, ...map] : map);
  const load = each([...ABC, ...(begin.depthStencil ? ['z'] : [])], 'load' as const);
  outline.beforePass = pass(
    begin,
    ...mapSteps(phases[0]),
    draw(phases[0].draw),
    locations(slots(BACKWARD)),
    inputs(slots(FORWARD)),
  );
  outline.begin = { ...begin, load };
};
