/** The part of JSON Schema that the case schema uses, for code that walks it. */
export interface SchemaNode {
  description?: string;
  type?: string;
  const?: string;
  enum?: (string | number)[];
  pattern?: string;
  minimum?: number;
  maximum?: number;
  items?: SchemaNode;
  minItems?: number;
  maxItems?: number;
  properties?: Record<string, SchemaNode>;
  required?: string[];
  additionalProperties?: SchemaNode | false;
  anyOf?: SchemaNode[];
  /** The kinds of step, told apart by `op`. */
  oneOf?: SchemaNode[];
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** The forms that a value may take, with unions spelt out. */
export function formsOf(schema: SchemaNode): SchemaNode[] {
  return schema.anyOf?.flatMap(formsOf) ?? [schema];
}

export function opOf(step: SchemaNode): string {
  return step.properties?.op.const ?? '';
}

export function fieldOf({ properties = {}, additionalProperties }: SchemaNode, key: string): SchemaNode | undefined {
  return Object.hasOwn(properties, key) ? properties[key] : additionalProperties || undefined;
}
