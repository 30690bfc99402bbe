// Short ways to write the parts of a case in a sweep.
import type { AttachmentSpec, Case, InputMap, RouteName, SlotMap, Step, StepOf } from '../../suite/case/case';

export type Fields<Op extends Step['op']> = Omit<StepOf<Op>, 'op'>;

export const EVERY_ROUTE: RouteName[] = ['dynamic', 'subpass', 'sampled'];
export const WITH_SUBPASSES: RouteName[] = ['dynamic', 'subpass'];

/** The layouts in which an attachment can be both written and read. */
export const READABLE_LAYOUTS = ['rendering_local_read', 'general'] as const;

/** For cases that are many, or have many samples or layers, where the default of 13 by 11 would cost time and space. */
export const SMALL: Case['size'] = [7, 5];

export const BARRIER: Step = { op: 'barrier' };
export const SUSPEND: Step = { op: 'suspend' };
export const RESUME: Step = { op: 'resume' };
export const SECONDARY: Step = { op: 'record', into: 'secondary' };
export const PRIMARY: Step = { op: 'record', into: 'primary' };
export const NEXT_PRIMARY: Step = { op: 'record', into: 'next_primary' };

export const locations = (map: SlotMap): Step => ({ op: 'locations', map });
export const inputs = (map: SlotMap, aspects?: Omit<InputMap, 'map'>): Step => ({ op: 'inputs', map, ...aspects });
export const draw = (fields: Fields<'draw'>): Step => ({ op: 'draw', ...fields });
export const barrier = (fields: Fields<'barrier'>): Step => ({ op: 'barrier', ...fields });
export const clear = (attachment: string, fields?: Partial<Fields<'clear'>>): Step => ({
  op: 'clear',
  attachment,
  ...fields,
});
export const transition = (fields: Fields<'transition'>): Step => ({ op: 'transition', ...fields });

/** A list of names is the pass's colour attachments. */
export function pass(begin: string[] | Fields<'begin'>, ...body: Step[]): Step[] {
  return [{ op: 'begin', ...(Array.isArray(begin) ? { color: begin } : begin) }, ...body, { op: 'end' }];
}

/** a, b, c, … */
export function letters(count: number): string[] {
  return [...'abcdefgh'.slice(0, count)];
}

export function each<Item>(names: string[], item: Item): Record<string, Item> {
  return Object.fromEntries(names.map((name) => [name, item]));
}

export function alike(names: string[], spec: AttachmentSpec = {}): Case['attachments'] {
  return each(names, spec);
}
