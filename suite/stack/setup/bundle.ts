// The Vulkan stack that set-up brings on Linux, as parts that are each downloaded on first use.
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { CannotRun } from '../../common/errors';
import { writeWhole } from '../../common/files';
import { cacheFolder } from '../../common/paths';
import { linuxChoices } from './linux-choices';
import { debianRelease, processorName } from './debian';
import type { Versions } from './download';
import { ensureFolder } from './folder';
import { canDownload, namedMirror, unpackPackages } from './packages';
import { partsOf, type Flavour, type Part, type PartName } from './parts';
import { copyNeeded } from './trim';

function unpackPart(part: Part, draft: string, scratch: string): void {
  console.error(`Downloading ${part.title}`);
  const root = part.needed ? path.join(scratch, 'packages') : draft;
  mkdirSync(root, { recursive: true });
  const files = { ...part.manifests, 'versions.json': unpackPackages(part, root, scratch) };
  if (part.needed) copyNeeded(root, draft, part.needed);
  for (const [file, contents] of Object.entries(files)) {
    writeWhole(path.join(draft, file), JSON.stringify(contents, null, 2));
  }
}

/** One folder of parts in the cache. An imported one is a portable one that came as an archive. */
export class Bundle {
  readonly flavour: Flavour;
  readonly folder: string;

  constructor(readonly name: Flavour | 'imported') {
    this.flavour = name === 'imported' ? 'portable' : name;
    this.folder = path.resolve(cacheFolder(), `${name}-${processorName()}`);
  }

  /** Where a part is, or will be. */
  partFolder(name: PartName): string {
    return path.join(this.folder, name);
  }

  ensurePart(name: PartName): string {
    return ensureFolder(this.partFolder(name), (draft, scratch) => {
      const part = partsOf(this.flavour)[name];
      if (canDownload()) return unpackPart(part, draft, scratch);
      const remedy = 'Set LOCALREAD_DEBIAN_MIRROR, or import an archive from `localread setup DRIVER --export FILE`.';
      throw new CannotRun(`the stack in ${this.folder} lacks ${part.title}.\n${remedy}`);
    });
  }

  /** The name and version of the package that a part is made for, such as `chromium-common 140.0.1-1`. */
  packageOf(name: PartName): string {
    const versions: Versions = JSON.parse(readFileSync(path.join(this.ensurePart(name), 'versions.json'), 'utf8'));
    const [main] = partsOf(this.flavour)[name].packages;
    return `${main} ${versions[main]}`;
  }
}

/** The bundle that this system uses, if it can have one. An import comes first, because it pins the versions. */
export function currentBundle(): Bundle | undefined {
  if (process.platform !== 'linux') return undefined;
  const [imported, portable] = [new Bundle('imported'), new Bundle('portable')];
  if (existsSync(imported.folder)) return imported;
  if (namedMirror()) return portable;
  const release = debianRelease();
  if (release) return new Bundle(release);
  return existsSync(portable.partFolder('chromium')) ? portable : undefined;
}

export function hasBundle(): boolean {
  return currentBundle() !== undefined;
}

export function requireBundle(): Bundle {
  const bundle = currentBundle();
  if (bundle) return bundle;
  if (process.platform === 'linux') throw new CannotRun(`the bundled drivers are not set up.\n${linuxChoices()}`);
  throw new CannotRun('the bundled drivers need Linux. Use --driver system, or the path of an ICD manifest.');
}
