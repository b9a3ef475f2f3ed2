/** Who may do what. Every rule is here, and both transports ask here before anything runs. */
import type { Role } from '../../store/keys/api-keys.js';
import { Refusal } from '../http/refusal.js';

const ROLES: Role[] = ['VIEWER', 'PLANNER', 'ADMIN'];

/** A mutation that is not listed is refused to all. Any other field that is not listed is open to a viewer. */
export const FIELD_RULES: Record<string, Role> = {
  'Mutation.archiveScenario': 'PLANNER',
  'Mutation.branchScenario': 'PLANNER',
  'Mutation.cancelAlternatives': 'PLANNER',
  'Mutation.cancelLocationOnlyPlan': 'PLANNER',
  'Mutation.cancelRun': 'PLANNER',
  'Mutation.cancelSimulation': 'PLANNER',
  'Mutation.cancelStressTest': 'PLANNER',
  'Mutation.cancelStudy': 'PLANNER',
  'Mutation.cancelSuggestion': 'PLANNER',
  'Mutation.createScenario': 'PLANNER',
  'Mutation.deleteScenario': 'PLANNER',
  'Mutation.deleteStudy': 'PLANNER',
  'Mutation.estimateDemand': 'PLANNER',
  'Mutation.importScenario': 'PLANNER',
  'Mutation.restoreRevision': 'PLANNER',
  'Mutation.startAlternatives': 'PLANNER',
  'Mutation.startLocationOnlyPlan': 'PLANNER',
  'Mutation.startRun': 'PLANNER',
  'Mutation.startSimulation': 'PLANNER',
  'Mutation.startStressTest': 'PLANNER',
  'Mutation.startStudy': 'PLANNER',
  'Mutation.startSuggestion': 'PLANNER',
  'Mutation.tagScenario': 'PLANNER',
  'Mutation.updateScenario': 'PLANNER',

  'Query.apiKeys': 'ADMIN',
  'Mutation.createApiKey': 'ADMIN',
  'Mutation.revokeApiKey': 'ADMIN',

  // A webhook's URL often holds the receiver's own secret.
  'Query.webhook': 'ADMIN',
  'Query.webhooks': 'ADMIN',
  'Mutation.createWebhook': 'ADMIN',
  'Mutation.deleteWebhook': 'ADMIN',
  'Mutation.resendWebhookDelivery': 'ADMIN',
  'Mutation.updateWebhook': 'ADMIN',
};

export function authorizeField(role: Role, type: string, field: string): void {
  const needed = FIELD_RULES[`${type}.${field}`] ?? (type === 'Mutation' ? undefined : 'VIEWER');
  if (!needed) throw new Refusal('FORBIDDEN', `No role may use ${field}.`);
  requireRole(role, needed, field);
}

/** For routes other than GraphQL. */
export function authorizeMethod(role: Role, method: string): void {
  requireRole(role, ['GET', 'HEAD'].includes(method) ? 'VIEWER' : 'PLANNER', method);
}

function requireRole(role: Role, needed: Role, action: string): void {
  if (ROLES.indexOf(role) >= ROLES.indexOf(needed)) return;
  const message = `${action} needs the role ${needed.toLowerCase()}, and this key has the role ${role.toLowerCase()}.`;
  throw new Refusal('FORBIDDEN', message);
}
