/**
 * An argument or a member, spelt as in vulkan_core.h.
 *
 * - A number or boolean is itself. An absent member is zero, and `null` is a NULL pointer or handle.
 * - `"VK_A|VK_B"` is constants joined by or. `"@id"` is a handle, or a buffer's device address. `"#name"` is a pointer to a blob.
 * - A pointer takes an object or scalar (one element) or an array.
 * - A `void*` takes a blob, 32-bit words, or structures that each name their `type` and lie STRUCT_STRIDE apart.
 *   The handle of a shader object stands there for its binary, and that of a shader module for its identifier.
 * - An absent `…Count` member is the length of the next array that is given.
 * - `sType` is implied. `pNext` is an array of structures, each naming its C type in `type`.
 */
export type Value = number | string | boolean | null | Value[] | Struct;

export const STRUCT_STRIDE = 64;

export interface Struct {
  [member: string]: Value | undefined;
}

/**
 * One Vulkan call. The executor supplies `device`, `queue`, `fence`, `pAllocator`, the queue families of a pool and of a
 * concurrent image, and a swapchain's headless surface with the members that depend on it. `"@pool"` is its own command pool.
 */
export interface Call {
  fn: string;
  /** By parameter name. */
  args: Struct;
  /** Names the object that the call creates or allocates, or the image that vkAcquireNextImageKHR acquires. */
  id?: string;
  /** Names the others, where linked shaders must be created together. They are never shared. */
  moreIds?: string[];
  /** The id is a digest of the whole object, so the executor may keep the object for later plans. */
  shared?: boolean;
  /** For a shared object whose id is no such digest: the name to keep it under. */
  keptAs?: string;
  /**
   * For vkCreateImage and vkCreateBuffer: the memory to bind. `lazy` falls back to `device`. The last three are for an
   * image. `exported` is as an opaque file descriptor, and `swapchain` is that of the next image, which is acquired.
   */
  memory?: 'device' | 'lazy' | 'host' | 'sparse' | 'exported' | 'swapchain';
  /** For a disjoint image: the number of its planes. */
  planes?: number;
  /** For a pipeline that may not be compiled: the id of one that takes its place if the driver would have to. */
  ifNotCached?: string;
  /** For a buffer in host memory: the blob that it starts with. */
  upload?: string;
  /**
   * For vkGetDescriptorEXT: where the descriptor goes in a host buffer, in which the set starts at `offset`.
   * `sizeLimit` names the property that gives its size.
   */
  into?: { buffer: string; offset: number; setLayout: string; binding: number; element: number; sizeLimit: string };
  /** In a draft: a feature without which the call is left out, as it sets state that only that feature brings. */
  onlyWith?: string;
  /** What the call is for, such as `step 3` or `upload`. The executor ignores it. */
  tag?: string;
}

export interface DeviceRequest {
  apiVersion: '1.3' | '1.4';
  extensions: string[];
  /** A plan that has any gets an instance apart from the usual one, and is unsupported if the loader lacks one. */
  instanceExtensions?: string[];
  /** The feature structures to chain, by C type, each with the members to turn on. */
  features: Record<string, string[]>;
}

export interface Plan {
  formatVersion: 1;
  device: DeviceRequest;
  /** Run in order, up to the first that raises a validation error. vkQueueSubmit waits for its work. */
  calls: Call[];
  /** Ids of the host buffers whose bytes are returned. */
  readbacks: string[];
  /** Ids of errors that are recorded but neither withhold the call from the driver nor stop the plan. */
  passThrough: string[];
  /** SPIR-V and uploads, by name. */
  blobs: Record<string, Uint8Array>;
  /** An upload with an ArrayBuffer of its own, which the executor may empty once it is copied. Such a plan runs only once. */
  expendable?: string;
}
