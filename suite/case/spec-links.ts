// Where the references of a rule lead. The specification has a page for each chapter, so an anchor alone is no address.

const SITE = 'https://docs.vulkan.org';

/** By the first word of an anchor, where that is not the name of its chapter. */
const PAGES = new Map([
  ['commandbuffers', 'chapters/cmdbuffers'],
  ['common', 'chapters/renderpass'],
  ['compatibility', 'chapters/interfaces'],
  ['fragmentdensitymap', 'chapters/fragmentdensitymapops'],
  ['legacy', 'appendices/legacy'],
  ['multisampled', 'chapters/renderpass'],
  ['rendering', 'chapters/renderpass'],
  ['versions', 'appendices/versions'],
]);

/** Takes an entry of a rule's `spec`. The tail of a VUID has no address, as many commands may share it. */
export function specLink(reference: string): string | undefined {
  if (!reference.startsWith('#')) return undefined;
  const anchor = reference.slice(1);
  if (/^vk/i.test(anchor)) return `${SITE}/refpages/latest/refpages/source/${anchor}.html`;
  const [word] = anchor.split('-');
  return `${SITE}/spec/latest/${PAGES.get(word) ?? `chapters/${word}`}.html#${anchor}`;
}
