// The variations come from the schema, so a new one is fuzzed as soon as it has a field.
import type { Build } from '../../../suite/case/case';
import type { SchemaNode } from '../../../suite/case/schema-node';
import { build as schema } from '../../../suite/case/schema/build';
import { range } from '../data';
import type { Random } from './random';

/** Each value of each field, as a part of a `build`. The field of grade C would turn a failure into a warning. */
const CHOICES: Build[] = Object.entries(schema.properties as Record<string, SchemaNode>)
  .filter(([field]) => field !== 'keepMapsAfterSecondaries')
  .flatMap(([field, node]) => {
    const values = node.enum ?? node.items?.enum?.map((item) => [item]) ?? [true];
    return values.map((value) => ({ [field]: value }));
  });

/** Tries `count` more variations, and keeps each with which the build still suits. */
export function withVariations(random: Random, build: Build, count: number, suits: (build: Build) => boolean): Build {
  return range(count).reduce((kept) => {
    const choice = random.pick(CHOICES);
    const state = choice.state && [...new Set([...(kept.state ?? []), ...choice.state])];
    const tried = { ...kept, ...choice, ...(state && { state }) };
    return suits(tried) ? tried : kept;
  }, build);
}
