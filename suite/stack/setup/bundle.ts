// The Vulkan stack that set-up brings on Debian, as parts that are each downloaded on first use.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { machine } from 'node:os';
import path from 'node:path';
import { CannotRun } from '../../common/errors';
import { cacheFolder } from '../../common/paths';
import { debianRelease, libraryFolder } from './debian';
import type { Download } from './download';
import { ensureFolder } from './folder';
import { unpackPackages } from './packages';

export type PartName = 'headers' | 'compiler' | 'optimiser' | 'chromium' | 'mesa' | 'mesa-next';

interface Part extends Download {
  title: string;
  /** The manifests to write beside the packages, by file name. */
  manifests?: Record<string, object>;
}

export const VALIDATION_LAYER = 'VK_LAYER_KHRONOS_validation';

/** Paths inside the folder of a part. */
export const DRIVER_MANIFEST = 'driver.json';
export const LIBRARIES = libraryFolder();
export const CHROMIUM = 'usr/lib/chromium';

export { debianRelease };

export function hasBundle(): boolean {
  return debianRelease() !== undefined;
}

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

function partsOf(release: string): Record<PartName, Part> {
  const isDebian12 = release === 'bookworm';
  const lavapipe = driverManifest(`${LIBRARIES}/libvulkan_lvp.so`);
  return {
    headers: {
      title: 'the Vulkan and JSON headers',
      packages: ['libvulkan-dev', 'nlohmann-json3-dev'],
      suites: ['trixie'],
      dependencies: 'none',
    },
    compiler: {
      title: 'the GLSL compiler',
      packages: ['libshaderc1', 'libshaderc-dev', ...(isDebian12 ? ['glslang-dev', 'spirv-tools'] : [])],
      suites: [release],
      dependencies: 'none',
    },
    optimiser: { title: 'the SPIR-V optimiser', packages: ['spirv-tools'], suites: [release], dependencies: 'none' },
    // Chromium's copies are current, where Debian's own packages predate local read or miss its hazards.
    chromium: {
      title: 'the loader, the validation layer and SwiftShader',
      packages: ['chromium-common'],
      suites: [release],
      dependencies: 'none',
      manifests: {
        [DRIVER_MANIFEST]: driverManifest(`${CHROMIUM}/libvk_swiftshader.so`),
        'layer/validation.json': LAYER_MANIFEST,
      },
    },
    mesa: {
      title: 'lavapipe',
      packages: ['mesa-vulkan-drivers'],
      suites: isDebian12 ? [release, 'bookworm-backports'] : [release],
      dependencies: 'missing',
      manifests: { [DRIVER_MANIFEST]: lavapipe },
    },
    'mesa-next': {
      title: 'the newest lavapipe',
      packages: ['mesa-vulkan-drivers'],
      suites: ['sid'],
      dependencies: 'all',
      manifests: { [DRIVER_MANIFEST]: lavapipe },
    },
  };
}

/** Where a part is, or will be. */
export function partFolder(name: PartName): string {
  return path.resolve(cacheFolder(), `${debianRelease()}-${machine()}`, name);
}

export function ensurePart(name: PartName): string {
  const release = debianRelease();
  if (!release) {
    throw new CannotRun(
      'the bundled drivers need Debian 12 or 13. Use --driver system, or the path of an ICD manifest.',
    );
  }
  return ensureFolder(partFolder(name), (draft, scratch) => {
    const part = partsOf(release)[name];
    console.error(`Downloading ${part.title}`);
    const files = { ...part.manifests, 'versions.json': unpackPackages(part, draft, scratch) };
    for (const [file, contents] of Object.entries(files)) {
      mkdirSync(path.dirname(path.join(draft, file)), { recursive: true });
      writeFileSync(path.join(draft, file), JSON.stringify(contents, null, 2));
    }
  });
}

/** The name and version of the package that a part is made for, such as `chromium-common 140.0.1-1`. */
export function packageOf(name: PartName): string {
  const versions: Record<string, string> = JSON.parse(
    readFileSync(path.join(ensurePart(name), 'versions.json'), 'utf8'),
  );
  const [main] = partsOf(debianRelease() ?? '')[name].packages;
  return `${main} ${versions[main]}`;
}
