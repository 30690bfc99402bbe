import path from 'node:path';
import { partsOfDriver } from '../../../suite/stack/drivers';
import { printable } from '../../../suite/report/text';
import { sha256Of } from '../../../suite/stack/setup/archive';
import { currentBundle, type Bundle } from '../../../suite/stack/setup/bundle';
import type { PartName } from '../../../suite/stack/setup/parts';
import { BASIC_PARTS, exportStack, importStack } from '../../../suite/stack/setup/transfer';
import { prepareStack } from '../../../suite/stack/stack';

interface Options {
  export?: string;
  import?: string;
}

function showVersions(bundle: Bundle, extraParts: PartName[]): void {
  for (const part of new Set([...BASIC_PARTS, ...extraParts])) {
    console.log(printable(`${part.padEnd(20)}${bundle.packageOf(part)}`));
  }
}

/** `drivers` are set up, or exported, along with those that every stack has. */
export async function setup(drivers: string[], options: Options): Promise<number> {
  const extraParts = drivers.flatMap(partsOfDriver);
  if (options.export !== undefined) {
    showVersions(exportStack(path.resolve(options.export), extraParts), extraParts);
    console.log(printable(`Wrote ${options.export}, whose SHA-256 is ${sha256Of(options.export)}`));
    return 0;
  }
  if (options.import !== undefined) importStack(options.import);
  const bundle = currentBundle();
  for (const driver of [bundle ? 'lavapipe' : 'system', ...drivers]) await prepareStack({ driver });
  if (bundle) showVersions(bundle, extraParts);
  console.log(
    printable(bundle ? `The stack is in ${bundle.folder}` : "The executor is built, for this system's Vulkan."),
  );
  if (bundle?.name === 'imported') console.log('It was imported, and is used until you remove that folder.');
  return 0;
}
