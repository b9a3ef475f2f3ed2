import { groupBy } from '../../scenario/tables/group-by.js';
import type { Terms } from './terms.js';

type Messages = { code: string; message: string }[];

/** Only the first few are in plain sight, so one of each kind comes before any second. */
function variedFirst(findings: Messages): Messages {
  const firsts = new Set([...groupBy(findings, ({ code }) => code).values()].map(([first]) => first));
  return [...firsts, ...findings.filter((finding) => !firsts.has(finding))];
}

/** What to know before relying on a result, in groups with a title each. */
export function warningsOf(
  plan: { warnings: Messages },
  baseline: { costs: object | null; brokenRules: Messages } | null,
  terms: Terms,
): { title: string; messages: string[] }[] {
  const groups: [string, Messages][] = [
    ['Check before you rely on this plan', plan.warnings],
    [
      baseline?.costs
        ? 'Today’s network breaks these rules, and is costed as if they did not apply'
        : 'Today’s network cannot be costed, as it breaks these rules',
      baseline?.brokenRules ?? [],
    ],
  ];
  return groups
    .filter(([, findings]) => findings.length > 0)
    .map(([title, findings]) => ({
      title,
      messages: variedFirst(findings).map(({ message }) => terms.plain(message)),
    }));
}
