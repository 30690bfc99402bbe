// A case with its defaults filled in and its names looked up. It holds no knowledge of what the maps mean:
// the model and the routes each work that out for themselves.
import { formatNamed, type Format, type TexelFormat } from '../formats/format';
import type { PlaneShape } from '../formats/plane';
import type { AttachmentSpec, Build, Rectangle, Step, StepOf } from '../case/case';
import type { Layout } from '../case/layouts';
import type { Masks } from '../case/masks';
import type { Shape } from './shapes';

type Shaping = 'viewType' | 'size' | 'initialValue';

export interface Attachment
  extends
    Required<Omit<AttachmentSpec, 'format' | 'anyFormat' | 'viewFormat' | Shaping>>,
    Pick<AttachmentSpec, Shaping> {
  kind: 'attachment';
  name: string;
  /** That of its views, in which it is drawn, read and compared. */
  format: Format;
  imageFormat: Format;
  /** Set if this is the multisample image that a driver makes for one pass, in the place of a single-sample one. */
  singleSampled?: Attachment;
}

export interface Storage {
  kind: 'buffer' | 'image';
  name: string;
  format: Format;
  mirrored: boolean;
}

export type Resource = Attachment | Storage;

export const STORAGE_FORMAT: Format = formatNamed('r32_uint');

export type Load = NonNullable<StepOf<'begin'>['stencilLoad']>;
export type Store = NonNullable<StepOf<'begin'>['stencilStore']>;
export type ResolveMode = 'average' | 'sample_zero' | 'min' | 'max';

/** An attachment as one pass uses it. `aspectUsesOf` says what becomes of each aspect. */
export interface Target {
  image: Attachment;
  /** Those that are attached. */
  aspects: TexelFormat[];
  layout: Layout;
  load: Load;
  store: Store;
  stencilLoad?: Load;
  stencilStore?: Store;
  /** Red to alpha, or depth and stencil. */
  clearValue: number[];
  resolve?: { image: Attachment; layout: Layout; mode?: ResolveMode; stencilMode?: ResolveMode };
}

/** `at` is the step's index in the case. */
type Filled<Op extends Step['op'], Fields> = { op: Op; at: number } & Fields;

export type Pass = Filled<
  'begin',
  Pick<StepOf<'begin'>, 'feedbackOnly' | 'manualSync' | 'asSubpasses' | 'fragmentRegion'> & {
    /** `undefined` is a null view. */
    color: (Target | undefined)[];
    depthStencil?: Target;
    /** Colour, then depth/stencil, without the null views. */
    targets: Target[];
    area: Rectangle;
    viewMask: number;
    samples: number;
    /** With a custom resolve: the pass as the draws that resolve see it, with no body. */
    resolving?: Pass;
    /** The steps between this one and its `end`. */
    body: PassStep[];
  }
>;

export interface Read {
  index?: number;
  aspect?: 'depth' | 'stencil';
  image?: Attachment;
  quantised?: boolean;
}

export interface Write {
  location: number;
  value?: number[];
}

export interface Mesh {
  shapes: Shape[];
  /** Whether two shapes may share a pixel. */
  overlaps: boolean;
}

type DrawSpec = StepOf<'draw'>;

export type Draw = Filled<
  'draw',
  Omit<DrawSpec, 'reads' | 'writes' | 'mesh' | 'depth' | 'stencil' | 'storageReads' | 'storageWrites'> & {
    reads: Read[];
    writes: Write[];
    seed: number;
    scissor: Rectangle;
    instances: number;
    mesh?: Mesh;
    depth?: Required<Omit<NonNullable<DrawSpec['depth']>, 'value'>> & { value: number | 'hash' | 'interpolated' };
    stencil?: Required<NonNullable<DrawSpec['stencil']>>;
    storageReads: Storage[];
    storageWrites: Storage[];
    textures: Attachment[];
    /** As in a job. */
    probe?: { blank?: string };
  }
>;

export type Barrier = Filled<'barrier', Masks & { command: 1 | 2; global: boolean; resources: Resource[] }>;
export type Clear = Filled<'clear', { target: Target; aspects: TexelFormat[]; rect: Rectangle; value: number[] }>;
export type Transition = Filled<'transition', { image: Resource; to: Layout; discard: boolean; command: 1 | 2 }>;
export type SetLocations = Filled<'locations', StepOf<'locations'>>;
export type SetInputs = Filled<'inputs', StepOf<'inputs'>>;
export type Recording = Filled<'record', StepOf<'record'>>;
type Suspension = Filled<'suspend' | 'resume', object>;

export type PassStep = SetLocations | SetInputs | Draw | Barrier | Clear | Suspension | Recording;
export type OuterStep = Pass | Barrier | Transition | Recording;

export interface Scenario {
  width: number;
  height: number;
  layers: number;
  attachments: Attachment[];
  storage: Storage[];
  steps: OuterStep[];
  build: Build;
}

export function planeName(resource: Resource, { aspect }: TexelFormat): string {
  const name = aspect === 'color' ? resource.name : `${resource.name}.${aspect}`;
  return resource.kind === 'attachment' && resource.singleSampled ? `${name} (${resource.samples} samples)` : name;
}

/** The resource of the case that lies behind one of a pass. */
export function declared<Kind extends Resource>(resource: Kind): Kind | Attachment {
  return (resource.kind === 'attachment' && resource.singleSampled) || resource;
}

export function shapeOf(scenario: Scenario, resource: Resource, format: TexelFormat): PlaneShape {
  const { width, height } = scenario;
  const [layers, samples] = resource.kind === 'attachment' ? [scenario.layers, resource.samples] : [1, 1];
  return { name: planeName(resource, format), format, width, height, layers, samples };
}

/** The resources whose final contents are compared, in the order of the golden. */
export function checkedResources({ attachments, storage }: Scenario): Resource[] {
  return [...attachments.filter(({ check }) => check), ...storage];
}

export function checkedShapes(scenario: Scenario): PlaneShape[] {
  return checkedResources(scenario).flatMap((resource) =>
    resource.format.aspects.map((format) => shapeOf(scenario, resource, format)),
  );
}

export function passesOf({ steps }: Scenario): Pass[] {
  return steps.filter((step) => step.op === 'begin');
}

export function drawsOf({ body }: Pass): Draw[] {
  return body.filter((step) => step.op === 'draw');
}

/** What a draw of the pass writes to and tests against. */
export function drawnIn(pass: Pass, { resolves }: Pick<Draw, 'resolves'>): Pass {
  return (resolves && pass.resolving) || pass;
}

/** Of a custom resolve. */
export function resolveTargetOf(
  { color, depthStencil, resolving }: Pick<Pass, 'color' | 'depthStencil' | 'resolving'>,
  source: Target,
): Target | undefined {
  return source === depthStencil ? resolving?.depthStencil : resolving?.color[color.indexOf(source)];
}

/** The attachments, and the targets of a custom resolve. */
export function allTargetsOf({ targets, resolving }: Pass): Target[] {
  return resolving ? [...targets, ...resolving.targets] : targets;
}

export function hasOwnGlsl(scenario: Scenario): boolean {
  return passesOf(scenario).some((pass) => drawsOf(pass).some(({ glsl }) => glsl));
}

export function writesStencil({ stencil }: Draw): boolean {
  return !!stencil && [stencil.pass, stencil.fail, stencil.depthFail].some((operation) => operation !== 'keep');
}

export function hasSeveralViews({ viewMask }: Pass): boolean {
  return (viewMask & (viewMask - 1)) !== 0;
}
