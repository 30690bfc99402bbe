// What each part of the bundled stack is made of.
import { libraryFolder } from './debian';
import type { Download } from './download';
import type { Needed } from './trim';

/** A Debian release, for a system that has its libraries, or `portable`, for any Linux with glibc. */
export type Flavour = 'bookworm' | 'trixie' | 'portable';

export type PartName =
  | 'headers'
  | 'compiler'
  | 'optimiser'
  | 'chromium'
  | 'mesa'
  | 'drm-shim'
  | 'mesa-next'
  | 'mesa-next-dry'
  | 'mesa-next-dry-arm64'
  | 'chromium-arm64';

export interface Part extends Download {
  title: string;
  /** The manifests to write beside the packages, by file name. */
  manifests?: Record<string, object>;
  /** What to keep of the packages, if not everything. */
  needed?: Needed;
}

export const VALIDATION_LAYER = 'VK_LAYER_KHRONOS_validation';

/** Paths inside the folder of a part. */
export const DRIVER_MANIFEST = 'driver.json';
export const LIBRARIES = libraryFolder();
export const CHROMIUM = 'usr/lib/chromium';
export const RUNTIME = 'runtime';

/** The portable stack is Debian 12's, whose C library has this version. */
export const PORTABLE_GLIBC = '2.36';

function driverManifest(library: string): object {
  return { file_format_version: '1.0.0', ICD: { library_path: `./${library}`, api_version: '1.3.0' } };
}

const LAYER_MANIFEST = {
  file_format_version: '1.2.0',
  layer: {
    name: VALIDATION_LAYER,
    type: 'GLOBAL',
    description: 'Khronos validation layer',
    library_path: `../${CHROMIUM}/libVkLayer_khronos_validation.so`,
    api_version: '1.4.0',
    implementation_version: '1',
    instance_extensions: [
      { name: 'VK_EXT_debug_utils', spec_version: '1' },
      { name: 'VK_EXT_layer_settings', spec_version: '2' },
    ],
  },
};

const MESA = 'mesa-vulkan-drivers';
const SHIM = 'mesa-drm-shim';
const DRY = ['radeon', 'freedreno', 'nouveau', 'asahi', 'panfrost'];

export function partsOf(flavour: Flavour): Record<PartName, Part> {
  const isPortable = flavour === 'portable';
  const release = isPortable ? 'bookworm' : flavour;
  const isDebian12 = release === 'bookworm';
  const mesaSuites = isDebian12 ? [release, 'bookworm-backports'] : [release];
  const ifPortable = (needed: Needed): Needed | undefined => (isPortable ? needed : undefined);
  const lavapipe = { [DRIVER_MANIFEST]: driverManifest(`${LIBRARIES}/libvulkan_lvp.so`) };
  // Chromium's copies are current, where Debian's own packages predate local read or miss its hazards.
  const chromium: Part = {
    title: 'the loader, the validation layer and SwiftShader',
    packages: ['chromium-common'],
    suites: [release],
    dependencies: 'none',
    manifests: {
      [DRIVER_MANIFEST]: driverManifest(`${CHROMIUM}/libvk_swiftshader.so`),
      'layer/validation.json': LAYER_MANIFEST,
    },
    needed: ifPortable({ files: /\/lib(vulkan\.so\.1|vk_swiftshader\.so|VkLayer_khronos_validation\.so)$/ }),
  };
  const dry: Part = {
    title: "Mesa's newest hardware drivers",
    packages: [MESA, SHIM],
    suites: ['sid'],
    dependencies: 'all',
  };
  return {
    headers: {
      title: 'the Vulkan and JSON headers',
      packages: ['libvulkan-dev', 'nlohmann-json3-dev'],
      suites: ['trixie'],
      dependencies: 'none',
      needed: ifPortable({ files: /^usr\/include\// }),
    },
    compiler: {
      title: 'the GLSL compiler',
      packages: ['libshaderc1', 'libshaderc-dev', ...(isDebian12 ? ['glslang-dev', 'spirv-tools'] : [])],
      suites: [release],
      dependencies: 'none',
      needed: ifPortable({ files: /^usr\/include\/|\.a$|\/libshaderc\.so$/ }),
    },
    // Debian 12's is in the compiler's part.
    optimiser: { title: 'the SPIR-V optimiser', packages: ['spirv-tools'], suites: [release], dependencies: 'none' },
    chromium,
    mesa: {
      title: 'lavapipe',
      packages: [MESA],
      suites: mesaSuites,
      dependencies: isPortable ? 'all' : 'missing',
      manifests: lavapipe,
      needed: ifPortable({ libraries: /^libvulkan_(lvp|radeon)\.so$/, runtimeFolder: RUNTIME }),
    },
    'drm-shim': {
      title: 'the stand-in for an AMD GPU',
      packages: [SHIM],
      suites: mesaSuites,
      dependencies: 'none',
      manifests: { 'radeon.json': driverManifest(`../mesa/${LIBRARIES}/libvulkan_radeon.so`) },
      needed: { files: /\/libamdgpu_noop_drm_shim\.so$/ },
    },
    'mesa-next': {
      title: 'the newest lavapipe',
      packages: [MESA],
      suites: ['sid'],
      dependencies: 'all',
      manifests: lavapipe,
      needed: ifPortable({ libraries: /^libvulkan_lvp\.so$/ }),
    },
    // Apart from `mesa-next`, because the drivers and their shims must come from the same day of Debian unstable.
    'mesa-next-dry': {
      ...dry,
      manifests: Object.fromEntries(
        DRY.map((name) => [`${name}.json`, driverManifest(`${LIBRARIES}/libvulkan_${name}.so`)]),
      ),
      needed: { libraries: new RegExp(`^libvulkan_(${DRY.join('|')})\\.so$|_noop_drm_shim\\.so$`) },
    },
    'mesa-next-dry-arm64': {
      ...dry,
      title: 'PanVK for arm64',
      architecture: 'arm64',
      manifests: { 'panfrost.json': driverManifest(`${libraryFolder('arm64')}/libvulkan_panfrost.so`) },
    },
    'chromium-arm64': { ...chromium, title: 'the loader and the validation layer for arm64', architecture: 'arm64' },
  };
}
