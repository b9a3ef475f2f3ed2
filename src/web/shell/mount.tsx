import '@fontsource-variable/inter/wght.css';
import '../styles/base.css';
import '../styles/controls.css';
import '../styles/layout.css';
import { QueryClientProvider } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { createRoot } from 'react-dom/client';
import { queryClient } from '../api/hooks.js';
import { KeyGate } from './key-gate.js';

export function mount(content: ReactNode): void {
  createRoot(document.getElementById('root')!).render(
    <QueryClientProvider client={queryClient}>
      <KeyGate>{content}</KeyGate>
    </QueryClientProvider>,
  );
}
