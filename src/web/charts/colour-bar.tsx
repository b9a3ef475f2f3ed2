import type { ReactNode } from 'react';

interface Props {
  /** From the low end to the high end. */
  colours: string[];
  low: string;
  high: string;
}

export function ColourBar({ colours, low, high }: Props): ReactNode {
  return (
    <div className="colour-bar note">
      {low} <i style={{ background: `linear-gradient(to right, ${colours.join(', ')})` }} /> {high}
    </div>
  );
}
