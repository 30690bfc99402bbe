// The types of a case as it is written. They derive from the schema, which documents every field.
import type { Static } from '@sinclair/typebox';
import type { caseSchema } from './schema/case';

export type Case = Static<typeof caseSchema>;
export type Step = Case['steps'][number];
export type StepOf<Op extends Step['op']> = Extract<Step, { op: Op }>;
export type AttachmentSpec = Case['attachments'][string];
export type Build = NonNullable<Case['build']>;
export type RouteName = NonNullable<Case['routes']>[number];

export type Slot = number | 'unused';
/** `null` is a NULL array, which means identity. */
export type SlotMap = Slot[] | null;
export type InputMap = Omit<StepOf<'inputs'>, 'op'>;
export type Rectangle = [x: number, y: number, width: number, height: number];
