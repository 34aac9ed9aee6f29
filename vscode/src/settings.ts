import { ConfigurationTarget, workspace } from 'vscode';

const SECTION = 'tsconv';

/** The settings that the user has made. VS Code's defaults are left out, or they would hide those of `.tsconv.yaml`. */
export function changedSettings(): Record<string, unknown> {
  const settings = workspace.getConfiguration(SECTION);
  const names = Object.keys(workspace.getConfiguration().get<object>(SECTION, {})).filter((name) => {
    const { globalValue, workspaceValue } = settings.inspect(name) ?? {};
    return (workspaceValue ?? globalValue) !== undefined;
  });
  return Object.fromEntries(names.map((name) => [name, settings.get(name)]));
}

/** Saves a setting for the user, or for the workspace if a value there would hide the user's. */
export async function saveSetting(name: string, value: unknown): Promise<void> {
  const settings = workspace.getConfiguration(SECTION);
  const inWorkspace = settings.inspect(name)?.workspaceValue !== undefined;
  await settings.update(name, value, inWorkspace ? ConfigurationTarget.Workspace : ConfigurationTarget.Global);
}
