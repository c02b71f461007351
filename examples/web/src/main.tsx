import '@postern/react/styles.css';
import './styles.css';
import { PosternProvider } from '@postern/react';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { App } from './app.tsx';

const root = document.getElementById('root');
if (!root) throw new Error('index.html has no #root.');

createRoot(root).render(
  <StrictMode>
    <PosternProvider url="/graphql">
      <App />
    </PosternProvider>
  </StrictMode>,
);
