import type { Layout } from '../case/layouts';
import {
  hasSeveralViews,
  passesOf,
  type Barrier,
  type Pass,
  type Resource,
  type Transition,
} from '../scenario/scenario';
import { merged } from '../common/merged';
import type { Struct } from '../plan/plan';
import { bits, handle } from '../plan/spelling';
import { resourceId } from './builder/images';
import type { PlanBuilder } from './builder/plan-builder';

export interface Scopes {
  srcStages: readonly string[];
  srcAccess: readonly string[];
  dstStages: readonly string[];
  dstAccess: readonly string[];
}

export const EVERYTHING: Scopes = {
  srcStages: ['all_commands'],
  srcAccess: ['memory_write'],
  dstStages: ['all_commands'],
  dstAccess: ['memory_read', 'memory_write'],
};

const SAME_QUEUE = { srcQueueFamilyIndex: 'VK_QUEUE_FAMILY_IGNORED', dstQueueFamilyIndex: 'VK_QUEUE_FAMILY_IGNORED' };

interface Dependency {
  command?: 1 | 2;
  flags?: string | 0;
  global: boolean;
  images?: Struct[];
  buffers?: Struct[];
}

/** The four masks of a barrier or a subpass dependency. */
export function masksOf(scopes: Scopes, command: 1 | 2): Struct {
  const [stage, access] = command === 2 ? ['PIPELINE_STAGE_2', 'ACCESS_2'] : ['PIPELINE_STAGE', 'ACCESS'];
  return {
    srcStageMask: bits(stage, scopes.srcStages),
    srcAccessMask: bits(access, scopes.srcAccess),
    dstStageMask: bits(stage, scopes.dstStages),
    dstAccessMask: bits(access, scopes.dstAccess),
  };
}

export function recordDependency({ recorder }: PlanBuilder, scopes: Scopes, dependency: Dependency): void {
  const { command = 2, flags: dependencyFlags = 0, global, images = [], buffers = [] } = dependency;
  const { srcStageMask, dstStageMask, ...accessMasks } = masksOf(scopes, command);
  const masks = command === 2 ? { srcStageMask, dstStageMask, ...accessMasks } : accessMasks;
  const common = merged(masks, SAME_QUEUE);
  const barriers = {
    dependencyFlags,
    pMemoryBarriers: global ? [masks] : [],
    pBufferMemoryBarriers: buffers.map((buffer) => merged(common, buffer)),
    pImageMemoryBarriers: images.map((image) => merged(common, image)),
  };
  if (command === 2) recorder.command('vkCmdPipelineBarrier2', { pDependencyInfo: barriers });
  else recorder.command('vkCmdPipelineBarrier', { srcStageMask, dstStageMask, ...barriers });
}

export function localDependencyFlags(pass: Pass): string | 0 {
  return bits('DEPENDENCY', ['by_region', hasSeveralViews(pass) && 'view_local']);
}

/** `pass` is absent for a barrier between passes. */
export function recordBarrier(builder: PlanBuilder, barrier: Barrier, pass?: Pass): void {
  const { command, global, resources } = barrier;
  const images = resources.filter(({ kind }) => kind !== 'buffer').map((image) => builder.images.moveTo(image));
  const buffers = resources
    .filter(({ kind }) => kind === 'buffer')
    .map((buffer) => ({ buffer: handle(resourceId(buffer)), size: 'VK_WHOLE_SIZE' }));
  recordDependency(builder, barrier, { command, flags: pass && localDependencyFlags(pass), global, images, buffers });
}

export function recordTransition(builder: PlanBuilder, { image, to, discard, command }: Transition): void {
  recordDependency(builder, EVERYTHING, {
    command,
    global: false,
    images: [builder.images.moveTo(image, to, discard)],
  });
}

/** Orders all earlier work before all later work, and brings the images to their layouts. */
export function synchronise(builder: PlanBuilder, layouts: Iterable<[Resource, Layout]>): void {
  const moves = [...new Map(layouts)].filter(([image, layout]) => builder.images.layoutOf(image) !== layout);
  recordDependency(builder, EVERYTHING, {
    global: true,
    images: moves.map(([image, layout]) => builder.images.moveTo(image, layout)),
  });
}

/** A pass that does its own synchronisation counts on an earlier resolve target being in the layout that the case gives it. */
export function restoreResolveTargets(builder: PlanBuilder, pass: Pass): void {
  const relying = passesOf(builder.scenario).flatMap(({ at, manualSync, targets }) =>
    manualSync && at > pass.at ? targets : [],
  );
  const layouts = pass.targets.flatMap(({ resolve }): [Resource, Layout][] =>
    resolve && relying.some(({ image }) => image === resolve.image) ? [[resolve.image, resolve.layout]] : [],
  );
  if (layouts.length > 0) synchronise(builder, layouts);
}
