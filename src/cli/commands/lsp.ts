import type { Runner } from '../command-table.js';
export const runLsp: Runner = () => 2;
