import type { Build } from '../../../case/case';
import type { SHADER_FORMS } from '../../../case/shader-forms';
import type { Program } from '../program';
import type { Form, Forms } from './form';
import { fragmentControl } from './fragment-control';
import { inputArrays, inputIndex } from './input-arrays';
import { inputPassing } from './input-passing';
import { inputReads, wholeDepthReads } from './input-reads';
import { outputVariables } from './output-variables';
import { outputWrites } from './output-writes';
import { precision } from './precision';
import { readFlow } from './read-flow';
import { readOperands } from './read-operands';
import { readUse } from './read-use';
import { sampleIndex } from './sample-index';
import { shaderEntry } from './shader-entry';
import { shaderExtras } from './shader-extras';

const optimizer: Forms<'optimizer'> = {
  performance: ({ optimizerFlags }) => void optimizerFlags.push('-O'),
  size: ({ optimizerFlags }) => void optimizerFlags.push('-Os'),
  /** Values go through OpPhi, and functions stay. */
  ssa: ({ optimizerFlags }) => void optimizerFlags.push('--ssa-rewrite', '--eliminate-dead-code-aggressive'),
};

type Field = Exclude<keyof typeof SHADER_FORMS, 'spirvVersion'>;

/** In the order in which they apply. Each builds on the expressions and the variables that the earlier ones leave. */
const FORMS: { [Name in Field]: Forms<Name> } = {
  inputArrays,
  sampleIndex,
  precision,
  inputPassing,
  inputIndex,
  wholeDepthReads,
  inputReads,
  readFlow,
  readUse,
  readOperands,
  outputVariables,
  outputWrites,
  fragmentControl,
  shaderEntry,
  shaderExtras,
  optimizer,
};

export function applyForms(program: Program, build: Build): void {
  for (const [field, forms] of Object.entries<Record<string, Form>>(FORMS)) {
    const value = build[field as Field];
    if (value) forms[String(value)](program);
  }
}
