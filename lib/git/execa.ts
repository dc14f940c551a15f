// A dynamic import of the package itself would bundle all of it.
export { execa } from 'execa';
