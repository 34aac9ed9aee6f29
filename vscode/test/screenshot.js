// Takes the manual's screenshot again. Run `test/run` first, then `node test/screenshot.js`.
import { join } from 'node:path';
import { eventually, Workbench } from './workbench.js';

const LOG = `2024-03-05 14:29:58 INFO  order accepted
2024-03-05 14:30:07 WARN  lease expired at=1709649007250 ttl=PT1H30M
2024-03-05 14:30:09 INFO  retry in 250ms
`;

const code = new Workbench();
try {
  code.write('app.log', LOG);
  code.writeSettings({
    'editor.hover.above': false,
    'tsconv.formats': { berlin: { layout: 'DD.MM.YYYY HH:mm', zone: 'Europe/Berlin' } },
  });
  await code.open('app.log');
  await code.lines.getByText('1709649007250').click();
  await eventually(() => code.hover());
  const { x, y } = await code.page.locator('.editor-instance').boundingBox();
  await code.page.screenshot({
    path: join(import.meta.dirname, '../screenshot.png'),
    clip: { x, y, width: 780, height: 240 },
  });
} finally {
  await code.close();
}
