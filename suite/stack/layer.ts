import path from 'node:path';
import { CannotRun } from '../common/errors';
import { type LayerEntry, manifestsAt, pathsIn, readManifest, systemFolders } from './manifests';
import { requireExisting } from './missing';
import { registeredLayers } from './windows-registry';
import { Lacking } from './advice';
import { currentBundle, type Bundle } from './setup/bundle';
import { VALIDATION_LAYER, type PartName } from './setup/parts';

export interface Layer {
  /** The folder of its manifest. */
  path: string;
  version: string;
}

export const NO_LAYER: Layer = { path: '', version: 'none' };

export function bundledLayer(bundle: Bundle, part: PartName = 'chromium'): Layer {
  return { path: path.join(bundle.ensurePart(part), 'layer'), version: bundle.packageOf(part) };
}

/** The manifests of the validation layer at a place, each with its entry for that layer. */
export function layerManifestsAt(place: string): { file: string; entry: LayerEntry }[] {
  return manifestsAt(path.resolve(place)).flatMap((file) => {
    const { layer, layers } = readManifest(file);
    const entry = [layer, layers].flat().find((candidate) => candidate?.name === VALIDATION_LAYER);
    return entry ? [{ file, entry }] : [];
  });
}

function layerAt(place: string): Layer | undefined {
  const [found] = layerManifestsAt(place);
  return found && { path: path.dirname(found.file), version: found.entry.api_version ?? 'unknown' };
}

function systemLayer(): Layer {
  const inSdk = pathsIn('VULKAN_SDK').flatMap((sdk) => [
    path.join(sdk, 'Bin'),
    path.join(sdk, 'share/vulkan/explicit_layer.d'),
  ]);
  const places = [
    ...pathsIn('VK_LAYER_PATH'),
    ...pathsIn('VK_ADD_LAYER_PATH'),
    ...inSdk,
    ...registeredLayers(),
    ...systemFolders('explicit_layer.d'),
  ];
  const layer = places.map(layerAt).find(Boolean);
  if (layer) return layer;
  throw new Lacking('the validation layer is not installed. If you have it, name its folder with --layer.');
}

/** The validation layer in `folder`, else the bundled one, else the system's. */
export function findLayer(folder?: string): Layer {
  const bundle = currentBundle();
  if (folder === undefined) return bundle ? bundledLayer(bundle) : systemLayer();
  requireExisting(folder, 'validation layer in', 'folder');
  const layer = layerAt(folder);
  if (!layer) throw new CannotRun(`no validation layer in ${folder}: it holds no manifest for ${VALIDATION_LAYER}`);
  // The bundled manifest does not hold the real version.
  return bundle && layer.path === path.join(bundle.partFolder('chromium'), 'layer') ? bundledLayer(bundle) : layer;
}
