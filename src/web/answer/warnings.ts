import type { Terms } from './terms.js';

type Messages = { message: string }[];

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
    .map(([title, findings]) => ({ title, messages: findings.map(({ message }) => terms.plain(message)) }));
}
