import type { ComponentProps, ReactNode } from 'react';
import { ImageButton } from '../charts/image-button.js';
import { NetworkMap, ProductFilter } from '../map/network-map.js';
import { useParameter } from '../ui/hooks.js';
import { Card } from '../ui/layout.js';

interface Props extends Omit<ComponentProps<typeof NetworkMap>, 'product'> {
  title: string;
  note?: ReactNode;
  actions?: ReactNode;
}

/** All the maps of a view show the same product. */
export function MapCard({ title, note, actions, ...map }: Props): ReactNode {
  const [product, setProduct] = useParameter('product');
  return (
    <Card
      title={title}
      note={note}
      isFlush
      actions={
        <>
          {actions}
          <ProductFilter products={map.network.products} value={product} onChange={setProduct} />
          <ImageButton />
        </>
      }
    >
      <NetworkMap {...map} product={product} />
    </Card>
  );
}
