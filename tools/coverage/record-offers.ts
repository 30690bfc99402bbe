// `npm run offers` asks the bundled drivers and the dry ones what they offer, and rewrites the record.
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { casesFolder } from '../../suite/catalogue/sources';
import { FEATURES, type FeatureName } from '../../suite/plan/features';
import { offers, orSubstitute } from '../../suite/route/device/request';
import { DRAWING_DRIVERS } from '../../suite/stack/bundled-drivers';
import { DRY_DRIVERS } from '../../suite/stack/dry-drivers';
import { prepareStack } from '../../suite/stack/stack';
import { capabilitiesOf } from '../fuzz/device';
import { KINDS_OF_OFFER, OFFERS_FILE, type DriverOffers } from './driver-offers';

/** The older RADV adds nothing to the newer. */
const DRIVERS = [...DRAWING_DRIVERS.keys(), ...DRY_DRIVERS.keys()].filter((name) => name !== 'radv-stable-dry');

async function offersOf(name: string): Promise<DriverOffers> {
  const stack = await prepareStack({ driver: name });
  const device = capabilitiesOf(stack);
  return {
    name,
    build: stack.driverPackage ?? device.identity.driverInfo,
    sampleCounts: [1, 2, 4, 8, 16, 32, 64]
      .filter((count) => device.limits.framebufferColorSampleCounts & count)
      .map(String),
    queueFamilyCounts: [1, 2].filter((count) => count <= device.limits.queueFamilyCount).map(String),
    features: (Object.keys(FEATURES) as FeatureName[]).filter((feature) =>
      offers(device, orSubstitute(device, feature)),
    ),
    extensions: device.extensions,
  };
}

async function main(): Promise<void> {
  const drivers: DriverOffers[] = [];
  for (const name of DRIVERS) drivers.push(await offersOf(name));
  const kinds = KINDS_OF_OFFER.map((kind) => {
    const all = [...new Set(drivers.flatMap((driver) => driver[kind]))].sort();
    const namesWith = (offer: string): string[] =>
      drivers.filter((driver) => driver[kind].includes(offer)).map(({ name }) => name);
    return [kind, Object.fromEntries(all.map((offer) => [offer, namesWith(offer).join(' ')]))];
  });
  const builds = Object.fromEntries(drivers.map(({ name, build }) => [name, build]));
  const file = path.join(casesFolder, OFFERS_FILE);
  writeFileSync(file, `${JSON.stringify({ formatVersion: 1, builds, ...Object.fromEntries(kinds) }, null, 2)}\n`);
  console.log(`Wrote ${file}.`);
}

void main();
