import { suggestion } from '../common/suggest';
import { formatNamed, type Format } from '../formats/format';
import type { AttachmentSpec, Case } from '../case/case';
import { CaseError, type CasePath } from '../case/case-error';
import { STORAGE_FORMAT, type Attachment, type Storage } from './scenario';

/** Whether another format of the same size can stand for it, bit for bit. */
export function hasPlainBits({ isColor, name }: Format): boolean {
  return isColor && name !== 'a8_unorm' && !/\dx\d/.test(name);
}

function formatsOf(name: string, spec: AttachmentSpec): Pick<Attachment, 'format' | 'imageFormat'> {
  const imageFormat = formatNamed(spec.format ?? 'r8g8b8a8_uint');
  const format = formatNamed(spec.viewFormat ?? imageFormat.name);
  const isAlike = [format, imageFormat].every(hasPlainBits) && format.aspects[0].bytes === imageFormat.aspects[0].bytes;
  if (format === imageFormat || isAlike) return { format, imageFormat };
  const cause = `${imageFormat.name} cannot be viewed as ${format.name}.`;
  const remedy = 'Use colour formats with texels of one size, other than a8_unorm and those with padding.';
  throw new CaseError(['attachments', name, 'viewFormat'], `${cause} ${remedy}`);
}

function attachmentOf(name: string, spec: AttachmentSpec): Attachment {
  const { samples = 1, transient = false, mipLevel = 0, baseLayer = 0, layout = 'rendering_local_read' } = spec;
  const { initial = transient ? 'undefined' : samples > 1 ? 'clear' : 'pattern', check = !transient } = spec;
  const refuse = (message: string): never => {
    throw new CaseError(['attachments', name], message);
  };
  if (name === 'unused') refuse('"unused" stands for a null view. Choose another name.');
  if (transient && (check || initial !== 'undefined' || mipLevel > 0 || baseLayer > 0)) {
    refuse('A transient image cannot be filled or copied. Remove `check`, `initial`, `mipLevel` and `baseLayer`.');
  }
  if (samples > 1 && (initial === 'pattern' || mipLevel > 0)) {
    refuse('A multisample image has no mip levels and cannot be uploaded. Start it as "clear" and draw to it.');
  }
  const { format, imageFormat } = formatsOf(name, spec);
  const { viewType, size, initialValue } = spec;
  if (initialValue && initial !== 'clear') refuse('`initialValue` is what a clear writes. Add `"initial": "clear"`.');
  if (initialValue && !format.isColor && (initialValue[0] < 0 || initialValue[0] > 1))
    refuse('Depth lies between 0 and 1. Give `initialValue` as [depth, stencil].');
  const kind = 'attachment';
  return {
    kind,
    name,
    format,
    imageFormat,
    viewType,
    size,
    samples,
    layout,
    initial,
    initialValue,
    transient,
    mipLevel,
    baseLayer,
    check,
  };
}

export function resourcesOf(testCase: Case): { attachments: Attachment[]; storage: Storage[] } {
  const attachments = Object.entries(testCase.attachments).map(([name, spec]) => attachmentOf(name, spec));
  const storage = Object.entries(testCase.storage ?? {}).map(([name, { kind, mirrored = false }]): Storage => {
    if (Object.hasOwn(testCase.attachments, name)) {
      throw new CaseError(['storage', name], `An attachment is named "${name}" too. Rename one of them.`);
    }
    return { kind, name, format: STORAGE_FORMAT, mirrored };
  });
  return { attachments, storage };
}

/** Looks a name up, where `what` finishes the sentence '"name" is not …'. */
export function named<Item extends { name: string }>(items: Item[], name: string, what: string, path: CasePath): Item {
  const found = items.find((item) => item.name === name);
  if (found) return found;
  const names = items.map((item) => item.name);
  throw new CaseError(path, `"${name}" is not ${what}. ${suggestion(name, names)}`);
}
