import type { ImageInfo } from './device';
import type { FeatureName } from './features';

/** What a device must offer to run a plan. It is derived from the plan, and only validation cases add terms of their own. */
export class Needs {
  readonly features = new Set<FeatureName>(['dynamicRendering', 'synchronization2']);
  /** The least value of each limit. */
  readonly limits = new Map<string, number>();
  /** The bits that each limit that is a mask must have. */
  readonly limitBits = new Map<string, number>();
  /** The highest value of each limit that a mistake must exceed. */
  readonly ceilings = new Map<string, number>();
  /** Whether some value is spelt as a limit of the device. */
  namesLimits = false;
  /** Whether some call is made only if the device has a feature turned on. */
  hasOptionalCalls = false;
  readonly featuresOff = new Set<FeatureName>();
  /** Feature structures to chain even though nothing in them is on. */
  readonly emptyStructs = new Set<string>();
  /** Members of the portability subset's features. Any device that is no such subset has them all. */
  readonly portability = new Set<string>();
  readonly images: ImageInfo[] = [];
  readonly blendedFormats = new Set<string>();
  /** The Vulkan 1.4 properties that promise these reads on a device that is used without the extension. */
  readonly localReadProperties = new Set<string>();

  limit(name: string, least: number): void {
    this.limits.set(name, Math.max(least, this.limits.get(name) ?? 0));
  }

  limitBit(name: string, bit: number): void {
    this.limitBits.set(name, bit | (this.limitBits.get(name) ?? 0));
  }
}
