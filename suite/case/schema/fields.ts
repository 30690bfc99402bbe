// Builders for the schema. Each takes a description, so that no field can go without one.
import { Type } from '@sinclair/typebox';
import type * as Box from '@sinclair/typebox';
import { LAYOUT_NAMES, type Layout } from '../layouts';
import { LIMITS } from '../limits';

const IDENTIFIER = '^[a-z][a-z0-9_]{0,39}$';

export const optional = <Schema extends Box.TSchema>(schema: Schema): Box.TOptional<Schema> =>
  Type.Optional(schema) as Box.TOptional<Schema>;

export function object<Fields extends Box.TProperties>(description: string, fields: Fields): Box.TObject<Fields> {
  return Type.Object(fields, { description, additionalProperties: false });
}

export function choice<const Option extends string | number>(
  description: string,
  options: readonly Option[],
): Box.TUnsafe<Option> {
  return Type.Unsafe<Option>({ description, enum: options });
}

export function list<Item extends Box.TSchema>(description: string, item: Item, maxItems: number): Box.TArray<Item> {
  return Type.Array(item, { description, maxItems });
}

export function either<Options extends Box.TSchema[]>(description: string, ...options: Options): Box.TUnion<Options> {
  return Type.Union(options, { description }) as Box.TUnion<Options>;
}

export function whole(description: string, minimum: number, maximum: number): Box.TInteger {
  return Type.Integer({ description, minimum, maximum });
}

export function flag(description: string): Box.TOptional<Box.TBoolean> {
  return optional(Type.Boolean({ description }));
}

export function text(description: string, pattern?: string): Box.TString {
  return Type.String({ description, minLength: 1, ...(pattern && { pattern }) });
}

export function identifier(description: string): Box.TString {
  return text(description, IDENTIFIER);
}

export function identifiers(description: string): Box.TOptional<Box.TArray<Box.TString>> {
  return optional(list(description, identifier('A name that the case declares.'), LIMITS.attachments));
}

export function byName<Item extends Box.TSchema>(
  description: string,
  item: Item,
): Box.TUnsafe<Record<string, Box.Static<Item>>> {
  return Type.Unsafe({
    description,
    type: 'object',
    propertyNames: { pattern: IDENTIFIER },
    additionalProperties: item,
    maxProperties: LIMITS.attachments,
  });
}

export function layout(description: string): Box.TUnsafe<Layout> {
  return choice(description, LAYOUT_NAMES);
}

export function rectangle(description: string): Box.TUnsafe<[number, number, number, number]> {
  const items = whole('Pixels.', 0, LIMITS.imageSide);
  return Type.Unsafe({
    description: `[x, y, width, height]. ${description}`,
    type: 'array',
    items,
    minItems: 4,
    maxItems: 4,
  });
}

export function components(description: string): Box.TArray<Box.TNumber> {
  const component = Type.Number({ description: 'A component.', minimum: -(2 ** 31), maximum: 2 ** 32 - 1 });
  return Type.Array(component, { description, minItems: 1, maxItems: 4 });
}

const slot = either(
  'A number, or "unused" for VK_ATTACHMENT_UNUSED.',
  whole('A location or an input index.', 0, 255),
  choice('VK_ATTACHMENT_UNUSED.', ['unused']),
);

export const slotMap = either(
  'One entry for each colour attachment of the pass, or null for a NULL array, which means identity.',
  list('Indexed by attachment.', slot, LIMITS.colorAttachmentsInPass),
  Type.Null({ description: 'A NULL array.' }),
);

export const inputMapFields = {
  map: slotMap,
  depth: optional({
    ...slot,
    description: 'The input index of depth. Absent means a NULL pointer: an input with no index.',
  }),
  stencil: optional({ ...slot, description: 'The input index of stencil. Absent means a NULL pointer.' }),
};

export function op<const Name extends string>(name: Name): Box.TLiteral<Name> {
  return Type.Literal(name, { description: 'The kind of step.' });
}
