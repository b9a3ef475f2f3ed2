import { InvalidArgumentError, Option } from 'commander';

export function parseNumber(text: string): number {
  if (text.trim() === '' || !Number.isFinite(Number(text)))
    throw new InvalidArgumentError('It must be a number.');
  return Number(text);
}

export function wholeNumberUpTo(most: number, least = 0): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from ${least} to ${most}.`);
  };
}

export function dataDirOption(): Option {
  return new Option('--data-dir <dir>', 'where the embedded Postgres is kept, unless DATABASE_URL is set')
    .env('LARDER_DATA_DIR')
    .default('.larder');
}
