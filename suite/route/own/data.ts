// Finds the entries of a draw's `data` or `attributes` that belong to a variable.
import { suggestion } from '../../common/suggest';
import type { DataType } from '../../shader/data-types';
import type { Variable } from '../../shader/reflect';
import type { OwnDraw } from './context';
import type { Given } from './packing';

export class NamedValues {
  private readonly asked = new Set<string>();
  private readonly values: Record<string, unknown>;

  constructor(
    private readonly context: OwnDraw,
    private readonly field: 'data' | 'attributes',
  ) {
    this.values = context.own[field] ?? {};
  }

  /** The entry under the first of these names that has one. */
  find(...names: string[]): Given | undefined {
    for (const name of names) this.asked.add(name);
    const key = names.find((name) => name && Object.hasOwn(this.values, name));
    return key
      ? { value: this.values[key], path: ['steps', this.context.draw.at, 'glsl', this.field, key] }
      : undefined;
  }

  /** A block goes by its variable's name or its type's. Otherwise each member goes by its own. */
  ofBlock({ name, type }: Variable): Given | (Given | undefined)[] {
    if (type.kind !== 'struct') return [];
    const names = [name, type.name];
    const [only, ...others] = type.members;
    // HLSL wraps the contents of a buffer in a member that the source does not show, or that repeats the buffer's name.
    const isWrapper =
      only && others.length === 0 && (/^(@data|0|__member0)$/.test(only.name) || names.includes(only.name));
    if (isWrapper && only.type.kind !== 'scalar') return [this.find(...names) ?? this.ofMembers(only.type)];
    const members = type.members.map((member) => (/^\d/.test(member.name) ? undefined : this.find(member.name)));
    const whole = this.find(...names.filter((own) => !type.members.some((member) => member.name === own)));
    if (whole && members.some((member) => member))
      this.context.refuse('Members of this block are given beside it too. Move them into it.', ...whole.path.slice(2));
    return whole ?? members;
  }

  /** Call this last. */
  refuseUnknown(what: string): void {
    const unknown = Object.keys(this.values).find((key) => !this.asked.has(key));
    if (unknown === undefined || this.context.draw.probe) return;
    const hint = suggestion(
      unknown,
      [...this.asked].filter((name) => name),
    );
    this.context.refuse(`"${unknown}" is no ${what} that the shaders use. ${hint}`, 'glsl', this.field, unknown);
  }

  private ofMembers(type: DataType): Given | undefined {
    if (type.kind !== 'struct') return undefined;
    const given = type.members.flatMap(({ name }) => (this.find(name) ? [[name, this.values[name]]] : []));
    return { value: Object.fromEntries(given), path: ['steps', this.context.draw.at, 'glsl', this.field] };
  }
}
