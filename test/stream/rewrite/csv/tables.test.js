import { converts, EPOCH, ISO, latin1, MAIL, refuses } from '../../../support/tables.js';

const t = { column: 't' };

/** Cases in which each `@` is an epoch going in and ISO 8601 coming out, and nothing else changes. */
const spliced = (cases) =>
  converts(
    cases.map(([title, options, table]) => [title, options, table.replaceAll('@', EPOCH), table.replaceAll('@', ISO)]),
  );

spliced([
  ['a name', t, `a,t\n${EPOCH},@\n`],
  ['a number', { column: 2 }, `a,t\n${EPOCH},@\n`],
  ['a list', { column: ['a,3', 'd'] }, `a,b,c,d\n@,${EPOCH},@,@\n`],
  ['a column named twice', { column: ['t', '1'] }, 't,a\n@,x\n'],
  ['an exact name before another letter case', t, `T,t\n${EPOCH},@\n`],
  ['a name in another case, with spaces', { column: 'created at' }, 'a, Created At \nx,@\n'],
  ['a name whose capitals are more', { column: 'Größe' }, 'a,GRÖSSE\nx,@\n'],
  ['a name before a number', { column: '1' }, `a,1\n${EPOCH},@\n`],
  ['a name that holds a comma', { column: 'a,b' }, `a,b,"a,b"\n${EPOCH},${EPOCH},@\n`],
  ['a name with a decomposed accent', { column: 'cr\u00e9\u00e9' }, 'a,cre\u0301e\u0301\nx,@\n'],
  ['two columns of one name', t, 't,t\n@,@\n'],
  ['no selection', { csv: true }, `id,created,updated\n${EPOCH},@,@\n`],
  ['no header', { noHeader: true, column: 2 }, 'a,@\nb,@\n'],

  ['semicolons', t, 'a;t\n1,5;@\n'],
  ['semicolons that tie with decimal commas', { column: 2 }, 'price, net;t\n1,5;@\n2,5;@\n'],
  ['tabs', t, 'a\tt\nx, y\t@\n'],
  ['bars', t, 'a|t\nx|@\n'],
  ['commas, with semicolons in a cell', { column: 2 }, 'a,t\nx;y;z,@\n'],
  ['a given delimiter', { ...t, delimiter: '~' }, 'a~t\nx,y~@\n'],
  ['tab as a word', { ...t, delimiter: 'tab' }, 'a\tt\n\t@\n'],
  ['a declared delimiter', { column: 2 }, 'sep=;\r\na,b;t\r\nx,y;@\r\n'],
  ['a declaration that was saved again', t, '"sep=;";\na;t\nx;@\n'],
  ['one column', t, 't\n@\n@\n'],

  ['title rows', t, 'Orders, March\n\nby day\na,t,b\nx,@,y\n'],
  ['title rows, by number', { column: 2 }, 'Orders\n\na,t\nx,@\ny,@\n'],
  ['padded title rows', { csv: true }, 'Orders;;\n;;\nid;time;note\n1;@;x\n'],
  ['a title that is the name', t, 't\n\na,t\nx,@\ny,@\n'],
  ['empty rows', t, '\n\na,t\n\nx,@\n,\n \n\n'],
  ['ragged rows', t, 'a,t,b\nx\nx,@\nx,@,y,z\n(3 rows)\n'],
  ['CRLF', t, 'a,t\r\nx,@\r\n'],
  ['CR', t, 'a,t\rx,@\ry,@\r'],
  ['LF and CRLF mixed', t, 'a,t\r\nx,@\ny,@\r\n'],
  ['no last line end', t, 'a,t\nx,@'],

  ['quotes', t, '"a","t"\n"x","@"\n'],
  ['outer spaces', t, 'a,t\nx,  @ \ny," @\u00a0"\n'],
  ['quotes after a space', t, 'a, "t"\nx, "@"\n'],
  ['a quoted delimiter and line end', t, `a,t\n"x,${EPOCH}\n""y"",\r\n",@\n`],
  ['a line end in a heading', t, '"a\nb",t\nx,@\n'],
  ['a stray quote in a bare cell', t, 'a,t\n5" disk,@\n3" disk,@\n'],
  ['text after a closing quote', t, 'a,t\n"so" he said,@\n'],
  ['cells that say they are empty', t, 't,a\n@,\n,\n"",\nNULL,\nnull,\nNA,\nN/A,\n-,\n\\N,\n'],
]);

const mail = { ...t, out: 'RFC1123' };
const quoteLayout = '%F "%T"';

converts([
  ['a cell gains quotes', mail, `t,a\n${EPOCH},x\n`, `t,a\n"${MAIL}",x\n`],
  ['new quotes go around outer spaces', mail, `a,t\nx, ${EPOCH} \n`, `a,t\nx," ${MAIL} "\n`],
  ['a quoted cell gains no more', mail, `t,a\n"${EPOCH}",x\n`, `t,a\n"${MAIL}",x\n`],
  ['a comma needs no quotes among semicolons', mail, `t;a\n${EPOCH};x\n`, `t;a\n${MAIL};x\n`],
  [
    'a delimiter that only an offset has',
    { ...t, delimiter: '+', zone: '+01:00' },
    `t+a\n0+x\n`,
    't+a\n"1970-01-01T01:00:00+01:00"+x\n',
  ],
  ['a comma before the fraction', { ...t, out: '15:04:05,000' }, `t,a\n${EPOCH},x\n`, 't,a\n"14:30:07,000",x\n'],
  ['a line end in the result', { ...t, out: '%F%n%T' }, `t\n${EPOCH}\n`, 't\n"2024-03-05\n14:30:07"\n'],
  ['quotes in the result', { ...t, out: quoteLayout }, `t\n${EPOCH}\n`, 't\n"2024-03-05 ""14:30:07"""\n'],
  ['quotes in the stamp', { ...t, in: quoteLayout }, 't\n"2024-03-05 ""14:30:07"""\n', `t\n"${ISO}"\n`],
  [
    'a heading in Windows-1252',
    { column: 'größe' },
    latin1(`Gr\xf6\xdfe\n${EPOCH}\n`),
    latin1(`Gr\xf6\xdfe\n${ISO}\n`),
  ],
  ['an empty input', t, '', ''],
  [
    'a bad cell names its line, column and value',
    t,
    `a,t\n"x\ny",${EPOCH}\nz,soon\n`,
    `a,t\n"x\ny",${ISO}\nz,soon\n`,
    [/^input:4: column "t": "soon"/],
  ],
  ['a first row like the rest', { column: 1 }, `${EPOCH},a\n${EPOCH},b\n`, `${ISO},a\n${ISO},b\n`],
  [
    'a header with a time in it',
    { column: 1 },
    `${ISO},n\n${EPOCH},7\n`,
    `${ISO},n\n${ISO},7\n`,
    [/:1: .*--no-header/],
  ],
  ['a lone row that is data', { csv: true }, `${ISO},a\n`, `${ISO},a\n`, [/--no-header/, /no timestamp/]],
  [
    'stray quotes that swallow a row',
    { ...t, tsv: true },
    `a\tt\n"5 inch\t${EPOCH}\n"3 inch\t${EPOCH}\n`,
    `a\tt\n"5 inch\t${EPOCH}\n"3 inch\t${ISO}\n`,
    [/^input:2: a quote opens here/],
  ],
]);

refuses([
  ['an unknown name', { column: 'a,when' }, 'a,b\n1,2\n', 'USAGE', /no column "when".*"a", "b"/],
  ['a number past the last', { column: 3, noHeader: true }, '1,2\n', 'USAGE', /no column "3".*1 to 2/],
  ['column 0', { column: 0 }, 'a,b\n1,2\n', 'USAGE', /no column "0"/],
  ['a delimiter that is not sniffed', t, 'a t\n1 2\n', 'USAGE', /--delimiter/],
  ['an empty selector', { column: '' }, '', 'USAGE', /--column is empty/],
  ['a long delimiter', { delimiter: '::' }, '', 'USAGE', /--delimiter takes one/],
  ['a quote for a delimiter', { delimiter: '"' }, '', 'USAGE', /--delimiter takes one/],
  ['an unclosed quote', t, `t,a,b\n${EPOCH}\n0,"x\ny","z\n\n`, 'BAD_INPUT', /^input:4: a quote/, `t,a,b\n${ISO}\n`],
]);
