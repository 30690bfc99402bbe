// The tables of docs/case-format.md, from the schema.
import { LIMITS } from '../../suite/case/limits';
import { formsOf, opOf, type SchemaNode } from '../../suite/case/schema-node';
import { caseSchema } from '../../suite/case/schema/case';
import { code, table } from './markdown';
import type { Blocks } from './markers';

/** A longer list of choices stands once, after the tables. */
const MOST_CHOICES_IN_CELL = 6;

const LIMITED: Record<keyof typeof LIMITS, string> = {
  fileBytes: 'Bytes in a case file',
  nesting: 'Depth of lists and objects',
  spirvBytes: 'Bytes in a SPIR-V module',
  glslBytes: 'Bytes in a shader, with all that it includes',
  imageSide: 'Width or height of an image',
  layers: 'Layers',
  texels: 'Texels in all images, counting layers, samples and mip levels',
  imageBytes: 'Bytes in all images, likewise',
  work: 'Texels that the model shades, reads and writes, over all steps',
  goldenPixels: 'Pixels in a golden',
  attachments: 'Attachments, or storage resources',
  colorAttachmentsInPass: 'Colour attachments in a pass',
  steps: 'Steps',
  readsInDraw: 'Reads in a draw',
  writesInDraw: 'Writes in a draw',
  instances: 'Instances in a draw',
  seededShapes: 'Seeded shapes in a draw',
  listedShapes: 'Listed shapes in a draw',
  shapes: 'Shapes in all draws',
  nameLength: "Characters in a case's name",
};

const KINDS: Record<string, string> = { integer: 'whole number', string: 'text', boolean: 'true or false' };

/** An object or a long list of choices is described where it first appears, under that path. */
class Reference {
  private readonly firstPaths = new Map<string, string>();
  private readonly sections: string[] = [];
  private readonly choices: string[] = [];

  of(root: SchemaNode): string {
    this.addObject(root, '');
    return [...this.sections, '### Choices', this.choices.join('\n')].join('\n\n');
  }

  private once(contents: unknown, path: string, add: () => void): string {
    const key = JSON.stringify(contents);
    if (!this.firstPaths.has(key)) {
      this.firstPaths.set(key, path);
      add();
    }
    return code(this.firstPaths.get(key) ?? path);
  }

  private addObject({ description, properties = {}, required }: SchemaNode, path: string): void {
    // The section takes its place before the objects within it add theirs.
    const place = this.sections.push('') - 1;
    const rows = Object.entries(properties)
      .filter(([name]) => name !== 'op')
      .map(([name, field]) => [
        required?.includes(name) ? `**${code(name)}**` : code(name),
        this.valuesOf(field, path ? `${path}.${name}` : name),
        field.description ?? '',
      ]);
    const heading = properties.op ? `The ${code(path)} step` : path ? code(path) : 'The case';
    const fields = rows.length > 0 ? [table(['Field', 'Value', 'Meaning'], rows)] : [];
    this.sections[place] = [`### ${heading}`, description, ...fields].join('\n\n');
  }

  private valuesOf(schema: SchemaNode, path: string): string {
    return formsOf(schema)
      .map((form) => this.valuesOfForm(form, path))
      .join('; or ');
  }

  private valuesOfForm(form: SchemaNode, path: string): string {
    const { enum: options, oneOf: steps, items, properties, additionalProperties: entry, type = '' } = form;
    if (options) {
      const listed = options.map(code).join(', ');
      if (options.length <= MOST_CHOICES_IN_CELL) return listed;
      return `a choice for ${this.once(options, path, () => this.choices.push(`- ${code(path)}: ${listed}`))}`;
    }
    for (const step of steps ?? []) this.addObject(step, opOf(step));
    if (steps) return 'steps, each with the `op` of a section below';
    if (items) return `[${this.valuesOf(items, `${path}[]`)}]`;
    if (properties) return `see ${this.once(properties, path, () => this.addObject(form, path))}`;
    if (entry) return `by name: ${this.valuesOf(entry, `${path}.NAME`)}`;
    return `${KINDS[type] ?? type}${form.maximum === undefined ? '' : `, ${form.minimum} to ${form.maximum}`}`;
  }
}

function limits(): string {
  const names = Object.keys(LIMITED) as (keyof typeof LIMITS)[];
  return table(
    ['What', 'At most'],
    names.map((name) => [LIMITED[name], LIMITS[name].toLocaleString('en-US')]),
  );
}

export const caseFormatBlocks: Blocks = {
  'case-limits': limits,
  'case-fields': () => new Reference().of(caseSchema as SchemaNode),
};
