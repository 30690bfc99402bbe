import type { Aspect } from '../formats/format';

export interface LayoutFacts {
  /** The kind of image that may be in the layout, if not every kind. */
  only?: 'color' | 'depth_stencil';
  /** The aspects that a pass may write. Absent if the image cannot be attached in this layout. */
  writable?: Aspect[];
  /** The aspects that an input attachment descriptor may read. */
  readable: Aspect[];
}

const EVERY: Aspect[] = ['color', 'depth', 'stencil'];

/** Keys are `VK_IMAGE_LAYOUT_…` names. */
const FACTS = {
  rendering_local_read: { writable: EVERY, readable: EVERY },
  general: { writable: EVERY, readable: EVERY },
  attachment_optimal: { writable: EVERY, readable: [] },
  color_attachment_optimal: { only: 'color', writable: EVERY, readable: [] },
  depth_stencil_attachment_optimal: { only: 'depth_stencil', writable: EVERY, readable: [] },
  depth_stencil_read_only_optimal: { only: 'depth_stencil', writable: [], readable: EVERY },
  depth_read_only_stencil_attachment_optimal: { only: 'depth_stencil', writable: ['stencil'], readable: ['depth'] },
  depth_attachment_stencil_read_only_optimal: { only: 'depth_stencil', writable: ['depth'], readable: ['stencil'] },
  read_only_optimal: { writable: [], readable: EVERY },
  shader_read_only_optimal: { readable: EVERY },
  transfer_src_optimal: { readable: [] },
  transfer_dst_optimal: { readable: [] },
} satisfies Record<string, LayoutFacts>;

export type Layout = keyof typeof FACTS;
export const LAYOUTS: Record<Layout, LayoutFacts> = FACTS;
export const LAYOUT_NAMES = Object.keys(LAYOUTS) as Layout[];

/** As the target of a resolve must be. */
export function isWhollyWritable(layout: Layout): boolean {
  return LAYOUTS[layout].writable?.length === EVERY.length;
}
