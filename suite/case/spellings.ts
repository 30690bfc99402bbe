// Every choice in a case may be spelt as Vulkan spells it.
import { fieldOf, formsOf, isRecord, opOf, type SchemaNode } from './schema-node';

const PREFIXES = [
  'format',
  'image_layout',
  'image_aspect',
  'attachment_(load|store)_op',
  'attachment(?=_unused)',
  'pipeline_stage(_2)?',
  'access(_2)?',
  '(compare|stencil|blend)_op',
  'resolve_mode',
  'primitive_topology',
];
const PREFIX = new RegExp(`^(vk_)?((${PREFIXES.join('|')})_)?`);
const SUFFIX = /(_bit)?(_khr|_ext)?$/;

/** `VK_FORMAT_R8_UNORM` and `R8_UNORM` are `r8_unorm`, and `VK_SAMPLE_COUNT_4_BIT` is 4. */
export function shortSpelling(word: string): string | number {
  const short = word.toLowerCase().replace(PREFIX, '').replace(SUFFIX, '');
  const samples = /^sample_count_(\d+)$/.exec(short);
  return samples ? Number(samples[1]) : short;
}

/** A copy of the data with the short spelling of each choice. What fits no choice stays as it is. */
export function respelt(value: unknown, schema: SchemaNode | undefined): unknown {
  const forms = schema ? formsOf(schema) : [];
  if (typeof value === 'string') {
    const options = forms.flatMap((form) => form.enum ?? []);
    return options.length > 0 && options.includes(shortSpelling(value)) ? shortSpelling(value) : value;
  }
  if (Array.isArray(value)) return value.map((item) => respelt(item, forms.find(({ items }) => items)?.items));
  if (!isRecord(value)) return value;
  const form = forms.find(({ type }) => type === 'object') ?? {};
  const shape = form.oneOf?.find((step) => opOf(step) === value.op) ?? form;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, respelt(item, fieldOf(shape, key))]));
}
