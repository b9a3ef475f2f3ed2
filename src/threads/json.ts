export function parse(text: string): unknown {
  return JSON.parse(text);
}

export function stringify(value: unknown): string {
  return JSON.stringify(value);
}
