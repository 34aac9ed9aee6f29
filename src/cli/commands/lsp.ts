import type { Runner } from '../command-table.js';
export const run: Runner = () => 2;
