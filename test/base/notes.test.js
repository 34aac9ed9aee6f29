import test from 'ava';
import { Notes } from '../../dist/base/notes.js';

test("another thread's notes are news only if their code or their topic is", (t) => {
  const notesOf = (...rows) => {
    const notes = new Notes();
    for (const row of rows) notes.add(...row);
    return notes;
  };
  const known = notesOf(['ASSUMED_ZONE', 'first', 'a'], ['NOT_JSON', 'second']);
  t.true(known.hasAll(notesOf(['ASSUMED_ZONE', 'in other words', 'a']).keys));
  t.false(known.hasAll(notesOf(['NOT_JSON', 'second'], ['ASSUMED_ZONE', 'first', 'b']).keys));
  t.false(known.hasAll(notesOf(['ASSUMED_DATE', 'first', 'a']).keys));
});
