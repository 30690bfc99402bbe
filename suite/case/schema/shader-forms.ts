import type { TBoolean, TOptional, TUnsafe } from '@sinclair/typebox';
import { SHADER_FORMS } from '../shader-forms';
import { choice, flag, optional } from './fields';

type Forms = typeof SHADER_FORMS;
type FieldOf<Form> = TOptional<Form extends { values: readonly (infer Value)[] } ? TUnsafe<Value> : TBoolean>;

export const shaderFormFields = Object.fromEntries(
  Object.entries(SHADER_FORMS).map(([name, form]) => [
    name,
    'values' in form ? optional(choice(form.description, form.values)) : flag(form.description),
  ]),
) as { -readonly [Name in keyof Forms]: FieldOf<Forms[Name]> };
