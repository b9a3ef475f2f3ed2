import { availableParallelism, cpus } from 'node:os';

export function describeMachine(): string {
  return `${cpus()[0]?.model ?? process.arch}, ${availableParallelism()} cores, Node ${process.versions.node}`;
}
