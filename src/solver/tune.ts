export const TUNE: Record<string, number> = { spatial: 0.5, ...JSON.parse(process.env.TUNE ?? '{}') };
