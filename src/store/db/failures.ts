/** Tells kinds of database errors apart. Prisma wraps them in several ways, and some come bare from the driver. */
import { codeOf, messageOf } from '../../system/errors.js';
import { InputError, invalid } from '../../scenario/messages/problems.js';
import { Prisma } from '../generated/client.js';

const UNREACHABLE_CODES =
  /^(08...|57P0[1235]|53300|55P03|25P03|P100[128]|P1017|P2037|ECONN\w+|EPIPE|ETIMEDOUT|E\w+UNREACH|EAI_AGAIN|ENOTFOUND)$/;
const UNREACHABLE_KINDS = ['DatabaseNotReachable', 'ConnectionClosed', 'SocketTimeout', 'TooManyConnections'];
/** `pg` gives these no code. */
const UNREACHABLE_MESSAGES =
  /Connection terminated|connection error|not queryable|timeout exceeded when trying to connect/;

interface DriverCause {
  kind?: string;
  originalCode?: string;
}

function driverCause(error: unknown): DriverCause {
  const { meta, cause } = (error ?? {}) as { meta?: { driverAdapterError?: Error }; cause?: unknown };
  return meta?.driverAdapterError?.cause ?? cause ?? {};
}

export function isDatabaseError(error: unknown): boolean {
  const { PrismaClientKnownRequestError: Known, PrismaClientUnknownRequestError: Unknown } = Prisma;
  const isOfPrisma = [Known, Unknown, Prisma.PrismaClientValidationError].some(
    (kind) => error instanceof kind,
  );
  return isOfPrisma || driverCause(error).kind !== undefined;
}

/** Whether the database is away, so that the same request may well succeed later. */
export function isConnectionFailure(error: unknown): boolean {
  const { kind = '', originalCode } = driverCause(error);
  return (
    UNREACHABLE_KINDS.includes(kind) ||
    [originalCode, codeOf(error)].some((code) => UNREACHABLE_CODES.test(String(code))) ||
    UNREACHABLE_MESSAGES.test(messageOf(error))
  );
}

/** Whether Postgres ended the transaction to settle a conflict with another. It can simply be run again. */
export function isDeadlock(error: unknown): boolean {
  return driverCause(error).originalCode === '40P01' || codeOf(error) === 'P2034';
}

export function isLockTimeout(error: unknown): boolean {
  return driverCause(error).originalCode === '55P03';
}

/** The error as the caller's mistake, if it is one. Text that Postgres cannot hold counts as such. */
export function asInputError(error: unknown): InputError | undefined {
  if (error instanceof InputError) return error;
  const { originalCode } = driverCause(error);
  const badText =
    ['22021', '22P05'].includes(String(originalCode)) ||
    (originalCode === '22P02' && /surrogate|type json/.test(messageOf(error)));
  if (!badText) return undefined;
  return new InputError([invalid([], 'Text must not contain NUL or half of a surrogate pair.')]);
}
