import { readFileSync } from 'node:fs';
import path from 'node:path';
import { packageRoot } from '../common/paths';

/** One thing that a conformant driver does. Cases cite rules by id, and failures quote them. */
export interface Rule {
  id: string;
  /** A: the specification states it. B: it follows from several passages. C: unsettled, so a mismatch only warns. */
  grade: 'A' | 'B' | 'C';
  /** Of grade B: it takes an extension's proposal to make the argument. */
  proposal?: boolean;
  /** The first specification that has it, and what such usage was until then. An older driver is not held to it. */
  since?: { version: string; before: 'undefined' | 'invalid' };
  /** The heading that the rule is listed under. */
  group: string;
  text: string;
  /** Anchors in the Vulkan specification, which start with `#`, and the five-digit tails of VUIDs. */
  spec: string[];
}

let catalogue: Map<string, Rule> | undefined;

function rulesById(): Map<string, Rule> {
  if (catalogue === undefined) {
    const file = path.join(packageRoot, 'cases', 'rules.json');
    const { rules } = JSON.parse(readFileSync(file, 'utf8')) as { rules: Rule[] };
    catalogue = new Map(rules.map((rule) => [rule.id, rule]));
  }
  return catalogue;
}

/** In the order of the catalogue, which keeps each group together. */
export function allRules(): Rule[] {
  return [...rulesById().values()];
}

export function findRule(id: string): Rule | undefined {
  return rulesById().get(id);
}

/** Never throws, because stored results may cite a rule that this version lacks. */
export function ruleText(id: string): string {
  return findRule(id)?.text ?? 'This rule is not in the catalogue.';
}
