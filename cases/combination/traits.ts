// The features that remapping and reading are crossed with. Traits of one axis exclude each other.
import type { AttachmentSpec, Build } from '../../suite/case/case';
import { SUSPENDING_SECONDARY_GAP, VIEW_LOCAL_GAP } from '../support/layer';
import { barrier, clear, each, inputs, locations, NEXT_PRIMARY, pass, SECONDARY, type Fields } from '../support/steps';
import { ABC, BACKWARD, DEPTH, DEPTH_STENCIL, FORWARD } from '../support/trio';
import { mapSteps, type Recipe } from './recipe';

export interface Trait {
  name: string;
  axis: string;
  rule: string;
  /** The traits and sequences with which it would be invalid, or would change nothing. */
  excludes?: string[];
  apply(recipe: Recipe): void;
}

type Change = Trait['apply'];

const building =
  (build: Build): Change =>
  (recipe) =>
    Object.assign((recipe.build ??= {}), build);
const beginning =
  (fields: Fields<'begin'>): Change =>
  (recipe) =>
    Object.assign(recipe.begin, fields);
const drawing =
  (fields: Fields<'draw'>): Change =>
  (recipe) =>
    recipe.phases.forEach(({ draw }) => Object.assign(draw, fields));
const setting =
  (fields: Partial<Recipe>): Change =>
  (recipe) =>
    Object.assign(recipe, fields);
const inTurn =
  (...changes: Change[]): Change =>
  (recipe) =>
    changes.forEach((change) => change(recipe));

const attaching =
  (spec: AttachmentSpec): Change =>
  ({ attachments }) => {
    for (const name of Object.keys(attachments)) attachments[name] = { ...attachments[name], ...spec };
  };

/** The first draw writes the aspect. Later draws test against it, and read it if they read anything. */
const testing =
  (aspect: 'depth' | 'stencil', first: Fields<'draw'>, later: Fields<'draw'>): Change =>
  (recipe) => {
    recipe.attachments.z = aspect === 'depth' ? DEPTH : DEPTH_STENCIL;
    recipe.begin.depthStencil = 'z';
    recipe.phases.forEach((phase, place) => {
      if (phase.inputs) phase.inputs = { ...phase.inputs, [aspect]: 3 };
      Object.assign(phase.draw, place === 0 ? first : later);
      if (place > 0 && phase.draw.reads) phase.draw.reads = [...phase.draw.reads, 3];
    });
  };

/** Discards stand in for scissors, as lavapipe's scissor bug would otherwise hide all else. `offset_area` still meets it. */
const multisampling = inTurn(attaching({ samples: 4 }), drawing({ perSample: true }), ({ phases }) => {
  for (const { draw } of phases) if (draw.scissor) Object.assign(draw, { scissor: undefined, discard: true });
});

const resolving: Change = (recipe) => {
  const { c } = recipe.attachments;
  attaching({ check: false })(recipe);
  recipe.attachments.resolved = { format: c.format };
  recipe.begin.resolve = { c: { to: 'resolved' } };
};

const blending: Change = (recipe) => {
  drawing({ blend: { ...(recipe.attachments.a.format && { a: 'reverse_subtract' }), b: 'add', c: 'max' } })(recipe);
};

const ordering: Change = (recipe) => {
  drawing({ ordered: ['color'], instances: 2 })(recipe);
  // Each instance takes a depth phase, and a shared one would make the depth test a tie.
  recipe.phases.forEach(({ draw }, place) => (draw.seed = 1 + 2 * place));
};

const withNullView: Change = ({ begin, phases }) => {
  begin.color = ['unused', ...ABC];
  phases[0].locations ??= [0, 1, 2];
  for (const phase of phases) {
    if (phase.locations) phase.locations = [3, ...phase.locations];
    if (phase.inputs?.map) phase.inputs = { ...phase.inputs, map: ['unused', ...phase.inputs.map] };
  }
};

const storing: Change = (recipe) => {
  recipe.storage = { slots: { kind: 'buffer' } };
  recipe.phases.forEach(({ draw }, place) => (draw[place === 0 ? 'storageWrites' : 'storageReads'] = ['slots']));
};

const clearing: Change = ({ phases: [first], barrier: between }) => {
  first.afterDraw = [
    ...(between.length > 0 || first.draw.reads ? [barrier({})] : []),
    clear('b', { rect: [2, 1, 3, 2] }),
  ];
};

const withImageBarriers: Change = (recipe) => {
  const resources = [...ABC, ...(recipe.begin.depthStencil ? ['z'] : []), ...Object.keys(recipe.storage ?? {})];
  recipe.barrier = [barrier({ command: 1, resources })];
  if (recipe.begin.viewMask) recipe.layerGaps = [VIEW_LOCAL_GAP];
};

const inSecondaries: Change = (recipe) => {
  recipe.drawsInSecondaries = true;
  if (recipe.suspension) recipe.layerGaps = [...(recipe.layerGaps ?? []), SUSPENDING_SECONDARY_GAP];
};

/** An earlier pass makes the first draw too, and ends with other maps in force. */
const amongPasses: Change = (recipe) => {
  const { begin, phases } = recipe;
  const slots = (map: number[]): number[] => (begin.color?.length === 4 ? [3, ...map] : map);
  const load = each([...ABC, ...(begin.depthStencil ? ['z'] : [])], 'load' as const);
  recipe.beforePass = pass(
    begin,
    ...mapSteps(phases[0]),
    { op: 'draw', ...phases[0].draw },
    locations(slots(BACKWARD)),
    inputs(slots(FORWARD)),
  );
  recipe.begin = { ...begin, load };
};

const trait = (name: string, axis: string, rule: string, apply: Change, excludes?: string[]): Trait => ({
  name,
  axis,
  rule,
  apply,
  excludes,
});

/** In the order in which they apply, which is also the order of a name. */
export const TRAITS: Trait[] = [
  trait('depth', 'tests', 'DS-7', testing('depth', { depth: {} }, { depth: { compare: 'less', write: false } })),
  trait(
    'stencil',
    'tests',
    'DS-2',
    testing(
      'stencil',
      { stencil: { reference: 200 }, discard: true },
      { stencil: { compare: 'equal', reference: 200, pass: 'keep' } },
    ),
  ),
  trait('multisample', 'samples', 'MS-1', multisampling),
  trait('resolve', 'samples', 'MS-4', inTurn(multisampling, resolving)),
  trait('multiview', 'layers', 'MV-1', inTurn(setting({ layers: 3 }), beginning({ viewMask: 0b101 }))),
  trait('layered', 'layers', 'MV-2', setting({ layers: 2 })),
  trait('blend', 'blend', 'LOC-11', blending),
  trait('masks', 'masks', 'LOC-12', ({ phases }) => {
    for (const { draw } of phases) draw.mask = draw.writes?.length === 1 ? { c: 'gb' } : { a: 'rg', b: 'ba', c: 'gb' };
  }),
  trait('write_enable', 'enables', 'LOC-13', drawing({ disable: ['a'] })),
  trait('ordered', 'order', 'ROA-1', ordering, ['remap_only', 'shader_objects', 'storage']),
  trait('storage', 'storage', 'STO-4', storing, [
    'set_once',
    'remap_only',
    'multisample',
    'resolve',
    'multiview',
    'layered',
  ]),
  trait('null_view', 'views', 'LOC-5', withNullView),
  trait('mip_level', 'level', 'IDX-13', ({ attachments }) => (attachments.b = { ...attachments.b, mipLevel: 1 }), [
    'multisample',
    'resolve',
  ]),
  trait('base_layer', 'base', 'IDX-13', attaching({ baseLayer: 2 })),
  trait('offset_area', 'area', 'IDX-13', beginning({ area: [1, 1, 5, 3] })),
  trait('general', 'layout', 'LAY-2', attaching({ layout: 'general' })),
  trait('loaded', 'load', 'LS-1', beginning({ load: each(ABC, 'load') }), ['consecutive']),
  trait('cleared', 'clear', 'BAR-8', clearing),
  trait('image_barriers', 'barrier', 'BAR-4', withImageBarriers),
  trait('consecutive', 'passes', 'LOC-10', amongPasses),
  trait('suspended', 'suspension', 'SUS-1', setting({ suspension: [] })),
  trait('next_primary', 'suspension', 'SUS-2', setting({ suspension: [NEXT_PRIMARY] })),
  trait('secondaries', 'commands', 'SEC-1', inSecondaries),
  trait('whole_secondary', 'commands', 'SEC-5', ({ beforePass }) => beforePass.unshift(SECONDARY)),
  trait('libraries', 'pipelines', 'PIPE-3', building({ pipelines: 'libraries' })),
  trait('optimized', 'pipelines', 'PIPE-3', building({ pipelines: 'optimized_libraries' })),
  trait('shader_objects', 'pipelines', 'PIPE-5', building({ pipelines: 'shader_objects' }), [
    'dynamic_blend',
    'multiview',
  ]),
  trait('dynamic_blend', 'state', 'LOC-11', building({ dynamicBlend: true })),
  trait('bind_first', 'binding', 'PIPE-1', building({ bindFirst: true })),
  trait('core', 'entry', 'FEAT-4', building({ entryPoints: 'core' })),
];
