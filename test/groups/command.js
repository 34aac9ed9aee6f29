import { loadGroup } from '../support/load-group.js';

loadGroup('command');
