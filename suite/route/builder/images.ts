import type { Layout } from '../../case/layouts';
import { declared, passesOf, type Resource, type Scenario, type Target } from '../../scenario/scenario';
import type { Aspect } from '../../formats/format';
import type { Call, Struct } from '../../plan/plan';
import { bits, handle, vk } from '../../plan/spelling';
import type { Objects } from './objects';

type Usage = 'input_attachment' | 'sampled' | 'transfer_src' | 'transfer_dst';

const USAGE_OF_LAYOUT: Partial<Record<Layout, Usage>> = {
  rendering_local_read: 'input_attachment',
  read_only_optimal: 'input_attachment',
  shader_read_only_optimal: 'input_attachment',
  transfer_src_optimal: 'transfer_src',
  transfer_dst_optimal: 'transfer_dst',
};

export const MAINTENANCE_5_FORMATS = ['a8_unorm', 'a1b5g5r5_unorm_pack16'];

export function resourceId({ kind, name }: Resource): string {
  return `${kind === 'buffer' ? 'buffer' : 'image'}_${name}`;
}

export function aspectMask({ format }: Resource, only?: Aspect): string | 0 {
  return bits('IMAGE_ASPECT', only ? [only] : format.aspects.map(({ aspect }) => aspect));
}

export function optimalLayout({ format }: Resource): Layout {
  return format.isColor ? 'color_attachment_optimal' : 'depth_stencil_attachment_optimal';
}

/** RENDERING_LOCAL_READ is for an attachment that is also an input, which a resolve target cannot be. */
export function resolveLayoutOf({ image, layout }: NonNullable<Target['resolve']>): Layout {
  return layout === 'rendering_local_read' ? optimalLayout(image) : layout;
}

/** Whether some pass renders to this single-sample image with more samples. */
export function isRenderedMultisampled(scenario: Scenario, image: Resource): boolean {
  return passesOf(scenario).some(({ targets }) => targets.some((target) => target.image.singleSampled === image));
}

/** The images of a plan. Each gets only the usage that the commands turn out to need. */
export class Images {
  private readonly usages = new Map<Resource, Set<Usage>>();
  private readonly layouts = new Map<Resource, Layout>();
  private readonly views = new Map<string, string>();

  constructor(
    private readonly scenario: Scenario,
    private readonly objects: Objects,
  ) {}

  use(image: Resource, usage: Usage): void {
    this.usages.set(declared(image), (this.usages.get(declared(image)) ?? new Set()).add(usage));
  }

  /** Spells a layout that the image will be in, and notes the usage that it takes. */
  layoutName(image: Resource, layout: Layout | undefined): string {
    const usage = layout && USAGE_OF_LAYOUT[layout];
    if (usage && (image.kind === 'attachment' || usage !== 'input_attachment')) this.use(image, usage);
    return vk('IMAGE_LAYOUT', layout ?? 'undefined');
  }

  layoutOf(image: Resource): Layout | undefined {
    return this.layouts.get(declared(image));
  }

  /** The members of an image barrier that takes the image to a layout, which may be the one that it has. */
  moveTo(image: Resource, layout: Layout | undefined = this.layoutOf(image), discard = false): Struct {
    const oldLayout = this.layoutName(image, discard ? undefined : this.layoutOf(image));
    if (layout) this.layouts.set(declared(image), layout);
    const newLayout = this.layoutName(image, layout);
    return { oldLayout, newLayout, image: handle(resourceId(image)), subresourceRange: this.rangeOf(image) };
  }

  /** The level and layers that the case draws to. */
  rangeOf(image: Resource, aspect?: Aspect): Struct {
    const { mipLevel = 0, baseLayer = 0 } = image.kind === 'attachment' ? image : {};
    const layerCount = image.kind === 'attachment' ? this.scenario.layers : 1;
    return {
      aspectMask: aspectMask(image, aspect),
      baseMipLevel: mipLevel,
      levelCount: 1,
      baseArrayLayer: baseLayer,
      layerCount,
    };
  }

  viewOf(image: Resource, aspect?: Aspect, isArray = image.kind === 'attachment' && this.scenario.layers > 1): string {
    const key = `${image.name} ${aspectMask(image, aspect)} ${isArray}`;
    const view = this.views.get(key) ?? this.createView(image, aspect, isArray);
    this.views.set(key, view);
    return view;
  }

  /** Call this last, once every usage is known. */
  creation(image: Resource): Call {
    const { samples = 1, mipLevel = 0, baseLayer = 0, transient = false } = image.kind === 'attachment' ? image : {};
    const role =
      image.kind === 'image' ? 'storage' : image.format.isColor ? 'color_attachment' : 'depth_stencil_attachment';
    const usage = String(
      bits('IMAGE_USAGE', [role, transient && 'transient_attachment', ...(this.usages.get(image) ?? [])]),
    );
    const format = vk('FORMAT', image.format.name);
    const { width, height, layers } = this.scenario;
    const extent = { width: width << mipLevel, height: height << mipLevel, depth: 1 };
    const arrayLayers = image.kind === 'image' ? 1 : baseLayer + layers;
    const pCreateInfo = {
      flags: isRenderedMultisampled(this.scenario, image)
        ? 'VK_IMAGE_CREATE_MULTISAMPLED_RENDER_TO_SINGLE_SAMPLED_BIT_EXT'
        : undefined,
      imageType: 'VK_IMAGE_TYPE_2D',
      format,
      extent,
      mipLevels: mipLevel + 1,
      arrayLayers,
      samples,
      usage,
    };
    return { fn: 'vkCreateImage', id: resourceId(image), args: { pCreateInfo }, memory: transient ? 'lazy' : 'device' };
  }

  private createView(image: Resource, aspect: Aspect | undefined, isArray: boolean): string {
    const pCreateInfo = {
      image: handle(resourceId(image)),
      viewType: vk('IMAGE_VIEW_TYPE', isArray ? '2d_array' : '2d'),
      format: vk('FORMAT', image.format.name),
      subresourceRange: this.rangeOf(image, aspect),
    };
    return this.objects.own(`view_${image.name}`, 'vkCreateImageView', { pCreateInfo });
  }
}
