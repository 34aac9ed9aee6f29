// The one place where text becomes a function.
//
// Code can only be made with the `js` template, which takes numbers and other source and nothing else. So a user's
// layout reaches a plan as byte values, or as a value held by reference, and is never part of its text.
import { debuglog } from 'node:util';
import { compileFunction } from 'node:vm';

const debug = debuglog('tsconv');

export class Code {
  private constructor(readonly text: string) {}

  static template(strings: TemplateStringsArray, ...values: (number | Code | readonly Code[])[]): Code {
    const spell = (value: number | Code | readonly Code[]): string => {
      if (typeof value === 'number') return `${value}`;
      return value instanceof Code ? value.text : value.map(spell).join('\n');
    };
    return new Code(strings.reduce((text, next, i) => text + spell(values[i - 1]) + next));
  }
}

export const js = Code.template;

export class Program {
  private readonly references: unknown[] = [];
  private labels = 0;

  /** The name under which the generated code sees a value. */
  refer(value: unknown): Code {
    if (!this.references.includes(value)) this.references.push(value);
    return js`ref${this.references.indexOf(value)}`;
  }

  /** A number that no other label or variable of this program has. */
  unique(): number {
    return this.labels++;
  }

  /** Compiles a function expression. `NODE_DEBUG=tsconv` prints it. */
  compile<Compiled>(source: Code): Compiled {
    const constants = this.references.map((_, i) => js`const ref${i} = references[${i}];`);
    const { text } = js`'use strict';\n${constants}\nreturn (${source});`;
    debug('%s', text);
    return compileFunction(text, ['references'], { filename: 'tsconv-plan' })(this.references);
  }
}
