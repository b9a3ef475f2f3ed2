import { Router } from 'wouter';
import { mount } from './shell/mount.js';
import './styles/charts.css';
import './styles/import.css';
import './styles/manual.css';
import './styles/map.css';
import './styles/tables.css';
import './styles/views.css';
import './styles/answer.css';
import { App } from './shell/app.js';

// The server's <base> leads to its root, which a proxy may have put below a path.
mount(
  <Router base={new URL(document.baseURI).pathname.replace(/\/$/, '')}>
    <App />
  </Router>,
);
