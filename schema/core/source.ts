/** Tells Nexus which TypeScript type a GraphQL type's resolvers receive. `module` is a path from the root. */
export function source(module: string, type: string): string {
  return `import('../../${module}.js').${type}`;
}
