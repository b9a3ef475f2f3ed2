import { useMutation } from '@tanstack/react-query';
import { ImageDown } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from '../ui/button.js';
import { ErrorPopup } from '../ui/menu.js';

/** Sharp enough for a slide. */
const SCALE = 2;

async function saveImage(card: HTMLElement): Promise<void> {
  const { domToPng } = await import('modern-screenshot');
  const href = await domToPng(card, {
    scale: SCALE,
    filter: (node) => !(node instanceof Element && node.matches('.control, .tooltip, .button')),
  });
  const download = `${card.querySelector('h2')?.textContent ?? 'larder'}.png`;
  Object.assign(document.createElement('a'), { href, download }).click();
}

/** Saves the card that it stands in, with its title and legend and without its buttons. */
export function ImageButton(): ReactNode {
  const save = useMutation({ mutationFn: saveImage });
  return (
    <div className="menu control">
      <IconButton
        label="Download as an image"
        icon={ImageDown}
        isBusy={save.isPending}
        onClick={({ currentTarget }) => save.mutate(currentTarget.closest('.card')!)}
      />
      <ErrorPopup action={save} />
    </div>
  );
}
