// Whether a name of the registry is core, or comes with a driver's extensions.
import type { Registry } from './registry';

/** The registry's conditions join names by `+` (and) and `,` (or), from left to right and with brackets. */
export function holds(condition: string, has: (name: string) => boolean): boolean {
  const tokens = condition.match(/[\w:]+|[+,()]/g) ?? [];
  const operand = (): boolean => {
    const token = tokens.shift() ?? '';
    return token === '(' ? expression() : has(token);
  };
  const expression = (): boolean => {
    let value = operand();
    for (let operator = tokens.shift(); operator && operator !== ')'; operator = tokens.shift()) {
      const next = operand();
      value = operator === '+' ? value && next : value || next;
    }
    return value;
  };
  return expression();
}

/** The version or the extension through which a Vulkan 1.4 device with these extensions has the name. */
export function providerOf(registry: Registry, name: string, extensions: string[]): string | undefined {
  const has = (needed: string): boolean => /^VK_VERSION_1_[0-4]$/.test(needed) || extensions.includes(needed);
  const met = registry.providers
    .get(name)
    ?.filter(({ name, depends }) => has(name) && (!depends || holds(depends, has)));
  return (met?.find(({ name }) => name.startsWith('VK_VERSION_')) ?? met?.[0])?.name;
}
