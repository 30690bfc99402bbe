// A plan as a person reads it.
import type { Call, Plan, Value } from '../../suite/plan/plan';

const WIDTH = 120;
const INDENT = '  ';
const LEGEND = `// The Vulkan calls of the plan, numbered as the replayer numbers them. "step N" is entry N of the case's steps, from 0.
// A member that is left out is zero. sType, counts, the device, the queue and the fence are implied.
// @name is a handle, and #name is a file in blobs/. Each image and buffer gets memory of its own; a submission is waited for.
// A swapchain gets a headless surface. The image that it acquires next is waited for, and is the one whose memory is bound.`;

/** `taken` is the width that the line has before the value. */
function spell(value: Value | undefined, indent: string, taken: number): string {
  if (value === null) return 'NULL';
  if (typeof value === 'boolean') return value ? 'VK_TRUE' : 'VK_FALSE';
  if (typeof value !== 'object') return String(value).replaceAll('|', ' | ');
  const inner = indent + INDENT;
  const members = Object.entries(value).filter(([, member]) => member !== undefined);
  const parts = members.map(([name, member]) => {
    const label = Array.isArray(value) ? '' : `.${name} = `;
    return label + spell(member, inner, inner.length + label.length);
  });
  const [open, close] = Array.isArray(value) ? '[]' : '{}';
  const flat = `${open}${parts.join(', ')}${close}`;
  const isNumbers = members.every(([name, member]) => typeof member === 'number' && /^\d/.test(name));
  if (isNumbers || (taken + flat.length < WIDTH && !flat.includes('\n'))) return flat;
  return `${open}\n${parts.map((part) => `${inner}${part},\n`).join('')}${indent}${close}`;
}

export function spellCall({ fn, args, id, upload }: Call, index: number): string {
  const head = `/* ${index} */ ${id ? `@${id} = ` : ''}${fn}`;
  return `${head}(${spell(args, '', head.length).slice(1, -1)});${upload ? ` // filled with #${upload}` : ''}`;
}

export function listingOf({ device, calls }: Pick<Plan, 'device' | 'calls'>): string {
  const lines = calls.map((call, index) => {
    const heading = call.tag === calls[index - 1]?.tag ? '' : `\n// ${call.tag ?? 'other calls'}\n`;
    return heading + spellCall(call, index);
  });
  return [LEGEND, '', `@device = ${spell({ ...device }, '', 0)};`, '', ...lines, ''].join('\n');
}
