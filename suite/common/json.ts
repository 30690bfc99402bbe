/** A deep copy without the fields that are undefined, which `structuredClone` would keep. */
export function jsonCopy<Data>(data: Data): Data {
  return JSON.parse(JSON.stringify(data));
}

/** JSON on one line, with room to breathe. */
export function inlineJson(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(inlineJson).join(', ')}]`;
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const members = Object.entries(value).flatMap(([key, member]) =>
    member === undefined ? [] : `${JSON.stringify(key)}: ${inlineJson(member)}`,
  );
  return members.length > 0 ? `{ ${members.join(', ')} }` : '{}';
}
