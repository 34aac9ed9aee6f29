// The least that a program on yargs can do.
import yargs from 'yargs';

console.log(String(yargs(process.argv.slice(2)).parse()._[0]));
