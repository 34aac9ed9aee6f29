// The questions that commands ask. Each resolves to nothing if the user cancels it.

import type { FormatChoice, Outcome } from 'tsconv/lsp/protocol.js';
import { env, type QuickPickItem, window } from 'vscode';

interface Choice extends QuickPickItem {
  readonly value: string;
}

/** A list makes an icon of `$(name)`. */
const withoutIcons = (text: string): string => text.replaceAll('$(', '\\$(');

function choiceOf({ name, example, description }: FormatChoice): Choice {
  const detail = description && withoutIcons(description);
  return { value: name, label: withoutIcons(name), description: withoutIcons(example), detail };
}

export async function askValue(prompt: string, offersClipboard: boolean): Promise<string | undefined> {
  // The box has one line, and would run the clipboard's lines together.
  const copied = offersClipboard ? (await env.clipboard.readText()).trim() : '';
  const offered = copied.replace(/\s*\n\s*/g, ' | ');
  const value = await window.showInputBox({ prompt, value: offered, ignoreFocusOut: true });
  return value === offered ? copied : value;
}

export async function askUnit(units: readonly FormatChoice[]): Promise<string | undefined> {
  return (await window.showQuickPick(units.map(choiceOf), { placeHolder: 'The unit of the number' }))?.value;
}

export async function askDateOrder(orders: Outcome['orders']): Promise<string | undefined> {
  const choices = orders.map(({ order, name }): Choice => ({ value: order, label: name }));
  return (await window.showQuickPick(choices, { placeHolder: 'The date is ambiguous. Which way is it written?' }))
    ?.value;
}

/** One of the named formats, or whatever is typed. */
export function askFormat(formats: readonly FormatChoice[]): Promise<string | undefined> {
  const named = formats.map(choiceOf);
  const list = window.createQuickPick<Choice>();
  list.placeholder = 'Choose a format, or type a layout such as %d.%m.%Y or YYYY-MM-DD HH:mm';
  list.items = named;
  list.onDidChangeValue((value) => {
    const typed: Choice = { value, label: 'Use as typed', description: withoutIcons(value), alwaysShow: true };
    list.items = value === '' ? named : [...named, typed];
  });
  return new Promise((resolve) => {
    list.onDidAccept(() => {
      // Enter can come before the list has caught up with the typing.
      const [chosen] = list.selectedItems;
      resolve(chosen && named.includes(chosen) ? chosen.value : list.value);
      list.hide();
    });
    list.onDidHide(() => {
      resolve(undefined);
      list.dispose();
    });
    list.show();
  });
}
