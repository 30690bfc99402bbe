// dEQP's two output formats, as far as deqp-runner reads them.
import type { Status } from '../../suite/index';
import { oneLine } from '../../suite/report/text';
import { element, XML_DECLARATION, xmlText } from '../../suite/report/xml';

export const STATUS_CODES = {
  pass: 'Pass',
  fail: 'Fail',
  crash: 'Crash',
  timeout: 'Timeout',
  skip: 'NotSupported',
  warn: 'QualityWarning',
} as const satisfies Record<Status, string>;

export interface DeqpResult {
  code: (typeof STATUS_CODES)[Status] | 'InternalError';
  /** For the status line. */
  brief: string;
  /** For the log file. */
  text: string;
}

export const LOG_OPENING = '#sessionInfo releaseName localread\n#beginSession\n';
export const LOG_CLOSING = '\n#endSession\n';
const LONGEST_BRIEF = 300;

export function isUnacceptable({ code }: DeqpResult): boolean {
  return !['Pass', 'NotSupported', 'QualityWarning'].includes(code);
}

export function startLine(name: string): string {
  return `Test case '${name}'..\n`;
}

export function statusLine({ code, brief }: DeqpResult): string {
  return `  ${code} (${oneLine(brief).slice(0, LONGEST_BRIEF)})\n`;
}

export function logSection(name: string, { code, brief, text }: DeqpResult): string {
  const content = element('Text', {}, xmlText(text)) + element('Result', { StatusCode: code }, xmlText(oneLine(brief)));
  const xml = element('TestCaseResult', { Version: '0.3.4', CasePath: name, CaseType: 'SelfValidate' }, content);
  // A line that starts with # would be taken for a marker.
  return `\n#beginTestCaseResult ${name}\n${XML_DECLARATION}\n${xml.replaceAll('\n#', '\n&#35;')}\n#endTestCaseResult\n`;
}
