/** Reads what `writeLp` writes. A term is a coefficient and the one or two variables that it multiplies. */
export function readLp(text) {
  const [, objective, constraints, bounds, binaries] = text
    .replace(/^\\.*\n/gm, '')
    .split(/^(?:Minimize|Subject To|Bounds|Binaries|End)\n/m);
  return {
    objective: termsOf(objective),
    rows: [...constraints.matchAll(/(\w+):([^:]*?)(<=|>=|=) (\S+)\n/g)].map(
      ([, name, left, sense, limit]) => ({
        name,
        terms: termsOf(left),
        sense,
        limit: Number(limit),
      }),
    ),
    free: new Set(bounds.match(/\w+(?= free)/g)),
    binaries: new Set(binaries.match(/\w+/g)),
  };
}

function termsOf(text) {
  return [...text.matchAll(/([+-]) (?:(\d\S*) )?([a-z]\w*)( \^2| \* \w+)?/g)].map(
    ([, sign, size = '1', name, rest]) => ({
      coefficient: Number(sign + size),
      names: rest ? [name, rest === ' ^2' ? name : rest.slice(3)] : [name],
    }),
  );
}

export function sumAt(terms, values) {
  return terms.reduce(
    (sum, { coefficient, names }) =>
      sum + names.reduce((product, name) => product * (values.get(name) ?? 0), coefficient),
    0,
  );
}

export function brokenRows({ rows, free }, values) {
  const broken = rows.filter(({ terms, sense, limit }) => {
    const excess = sumAt(terms, values) - limit;
    return !((sense === '>=' || excess <= 1e-9) && (sense === '<=' || excess >= -1e-9));
  });
  const negative = [...values].filter(([name, value]) => value < 0 && !free.has(name));
  return [...broken.map(({ name }) => name), ...negative.map(([name]) => name)];
}
