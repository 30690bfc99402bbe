// One picture, drawn by shaders that are phrased in many ways.
import type { Build, Case } from '../../suite/case/case';
import { SHADER_FORMS } from '../../suite/case/shader-forms';
import type { SweepTier } from '../../suite/catalogue/sweep';
import { readPacks } from '../combination/packs';
import { warningsOfForms } from '../support/layer';
import { WITH_SUBPASSES } from '../support/steps';
import { full, quick, upTo } from '../support/sweeps';
import { PASS_NAMES, passNamed, type PassName } from './passes';

type Form = [field: keyof typeof SHADER_FORMS, value: string];

/** `wholeDepthReads` has cases of its own, because it meets a known bug. */
const FIELDS: Form[][] = Object.entries(SHADER_FORMS).flatMap(([field, form]) =>
  'values' in form ? [form.values.map((value) => [field, value] as Form)] : [],
);
const FORMS = FIELDS.flat();

const LEAST_VERSIONS: Record<string, string> = {
  quad: 'v1_3',
  shuffle: 'v1_3',
  elected: 'v1_3',
  memory_model: 'v1_3',
  extended: 'v1_4',
  nontemporal: 'v1_6',
};

function fitTogether(forms: Form[]): boolean {
  const version = forms.find(([field]) => field === 'spirvVersion')?.[1];
  return !version || forms.every(([, value]) => (LEAST_VERSIONS[value] ?? '') <= version);
}

const spelt = ([field, value]: Form): string =>
  `${field.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`)}.${value}`;

function phrased(name: string, pass: PassName, forms: Form[]): Case {
  const listed = forms.map(([field, value]) => `${field}: ${value}`).join(', ');
  const build = Object.fromEntries(forms) as Build;
  return {
    name: `${name}.${pass}`,
    description: `The shaders have another form (${listed}). A compiler that loses an input or an output in it draws another picture.`,
    ...passNamed(pass),
    build,
    warnings: warningsOfForms(build),
  };
}

/** The forms that have the most to change on another pass than `every_type`. */
const BEST_PASSES: Record<string, PassName> = {
  'sample_index.constant': 'all_samples',
  'sample_index.non_uniform': 'all_samples',
  'fragment_control.early_tests': 'no_index',
  'fragment_control.same_depth': 'no_index',
  'fragment_control.late_kill': 'feedback',
  'fragment_control.demote': 'feedback',
  'output_writes.before_reads': 'feedback',
  'output_writes.read_back': 'feedback',
};

function passFor(...forms: Form[]): PassName {
  return forms.map((form) => BEST_PASSES[spelt(form)]).find((pass) => pass) ?? 'every_type';
}

const together = (...forms: Form[]): Case => phrased(forms.map(spelt).join('.'), passFor(...forms), forms);

/** The optimiser would undo other forms, and few devices have 16-bit outputs. */
const isMixable = ([field, value]: Form): boolean => field !== 'optimizer' && value !== 'half_outputs';

export const plain = quick('shader.plain', function* () {
  for (const name of PASS_NAMES)
    yield { name, description: 'The pass of the other shader cases, with plain shaders.', ...passNamed(name) };
});

/** Every form once. To save time, a form of inputs shares its case with one of outputs or of the module. */
function* companies(): Generator<Form[]> {
  const canShare = (form: Form): boolean => isMixable(form) && passFor(form) === 'every_type';
  const ofInputs = FORMS.filter((form) => canShare(form) && /^(input|read)/.test(form[0]));
  for (const form of FORMS.filter((other) => !ofInputs.includes(other))) {
    const partner = canShare(form) ? ofInputs.findIndex((other) => fitTogether([other, form])) : -1;
    yield [...(partner < 0 ? [] : ofInputs.splice(partner, 1)), form];
  }
  for (const form of ofInputs) yield [form];
}

/** The quick tier has a form in a pack instead, unless none holds it or it needs another pass. */
function onceIn(tier: SweepTier): Case[] {
  const packed = new Set(readPacks().flat());
  const tierOf = (forms: Form[]): SweepTier =>
    passFor(...forms) === 'every_type' && forms.every((form) => packed.has(form.join('='))) ? 'full' : 'quick';
  return [...companies()].filter((forms) => tierOf(forms) === tier).map((forms) => together(...forms));
}

export const once = quick('shader.form', () => onceIn('quick'));
export const onceAndPacked = full('shader.form', () => onceIn('full'));

/** Every form on each of these passes, a dozen forms to a case, and on each pass in other company. */
function* mixedOn(...passes: PassName[]): Generator<Case> {
  const fields = FIELDS.map((forms) => forms.filter(isMixable)).filter((forms) => forms.length > 0);
  const rows = Math.max(...fields.map((forms) => forms.length));
  for (const pass of passes) {
    const turn = PASS_NAMES.indexOf(pass) - 1;
    for (const row of upTo(rows)) {
      const forms = fields.flatMap((values, place) => [values[(row + turn * place) % rows]]).filter((form) => form);
      yield phrased(`${row}`, pass, fitTogether(forms) ? forms : forms.filter(([field]) => field !== 'spirvVersion'));
    }
  }
}

export const mixed = full('shader.mixed', () => mixedOn('no_index', 'own_sample', 'feedback', 'all_samples'));

export const everywhere = full('shader.every_pass', function* () {
  for (const form of FORMS) {
    for (const pass of PASS_NAMES)
      yield { ...phrased(spelt(form), pass, [form]), routes: pass === 'no_index' ? undefined : WITH_SUBPASSES };
  }
});

export const pairs = full('shader.pair', function* () {
  for (const [place, first] of FORMS.entries()) {
    for (const second of FORMS.slice(place)) {
      if (first[0] !== second[0] && fitTogether([first, second])) yield together(first, second);
    }
  }
});
