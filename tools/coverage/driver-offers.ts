// What the drivers that set-up brings offer. It is on record, so that coverage needs none of them.
import type { Needs } from '../../suite/plan/needs';
import { DRY_DRIVERS } from '../../suite/stack/dry-drivers';
import { readData } from './coverage';

export const OFFERS_FILE = 'driver-offers.json';

export const KINDS_OF_OFFER = ['sampleCounts', 'queueFamilyCounts', 'features', 'extensions'] as const;

/** The file has, for each thing that is offered, the names of its drivers with spaces between them. */
export type OffersFile = { builds: Record<string, string> } & Record<Kind, Record<string, string>>;

type Kind = (typeof KINDS_OF_OFFER)[number];

export type DriverOffers = { name: string; build: string } & Record<Kind, string[]>;

/** From the weakest claim to the strongest. */
export const EVIDENCE = ['never run', 'only compiled', 'drawn'] as const;

export type Evidence = (typeof EVIDENCE)[number];

export function driverOffers(): DriverOffers[] {
  const file = readData<OffersFile>(OFFERS_FILE);
  return Object.entries(file.builds).map(([name, build]) => {
    const [sampleCounts, queueFamilyCounts, features, extensions] = KINDS_OF_OFFER.map((kind) =>
      Object.keys(file[kind]).filter((offer) => file[kind][offer].split(' ').includes(name)),
    );
    return { name, build, sampleCounts, queueFamilyCounts, features, extensions };
  });
}

/** What the drivers can do with a plan, going by its features, sample counts and queue families. */
export function evidenceFor({ features, images, limits }: Needs, drivers: DriverOffers[]): Evidence {
  const able = drivers.filter(
    (driver) =>
      [...features].every((name) => driver.features.includes(name)) &&
      driver.queueFamilyCounts.includes(String(limits.get('queueFamilyCount') ?? 1)) &&
      images.every(({ samples }) => driver.sampleCounts.includes(String(samples))),
  );
  if (able.length === 0) return 'never run';
  return able.every(({ name }) => DRY_DRIVERS.has(name)) ? 'only compiled' : 'drawn';
}
