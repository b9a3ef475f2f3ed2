import { mount } from './shell/mount.js';
import './styles/charts.css';
import './styles/map.css';
import './styles/tables.css';
import './styles/views.css';
import { App } from './shell/app.js';

mount(<App />);
