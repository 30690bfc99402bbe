import type { Aspect, Format, TexelFormat } from '../formats/format';
import type { Attachment, Load, ResolveMode, Store, Target } from './scenario';

/** What a pass does with one aspect of an attachment at its two ends. */
export interface AspectUse {
  format: TexelFormat;
  load: Load;
  store: Store;
  resolve?: { image: Attachment; mode: ResolveMode };
}

export function usualResolveMode({ isColor, aspects }: Format): ResolveMode {
  return isColor && aspects[0].shaderType === 'float' ? 'average' : 'sample_zero';
}

function resolveOf({ image, store, resolve }: Target, aspect: Aspect): AspectUse['resolve'] {
  if (image.singleSampled && store === 'store')
    return { image: image.singleSampled, mode: usualResolveMode(image.format) };
  const mode = aspect === 'stencil' ? resolve?.stencilMode : resolve?.mode;
  return resolve && mode && { image: resolve.image, mode };
}

/** One for each aspect that is attached. */
export function aspectUsesOf(target: Target): AspectUse[] {
  return target.aspects.map((format) => ({
    format,
    load: (format.aspect === 'stencil' && target.stencilLoad) || target.load,
    store: (format.aspect === 'stencil' && target.stencilStore) || target.store,
    resolve: resolveOf(target, format.aspect),
  }));
}

export function aspectUseOf(target: Target | undefined, aspect: Aspect): AspectUse | undefined {
  return target && aspectUsesOf(target).find(({ format }) => format.aspect === aspect);
}

export function hasLoad(target: Target, load: Load): boolean {
  return aspectUsesOf(target).some((use) => use.load === load);
}
