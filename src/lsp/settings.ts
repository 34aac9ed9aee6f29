// Keeps the settings in force: the command's options, the defaults file's `editor` section, and what the editor sends.
import type { ClientCapabilities, Connection } from 'vscode-languageserver/node';
import { TsconvError } from '../base/errors.js';
import { languageServer } from '../base/libraries.js';
import { camelCase, type Options } from '../value/options.js';
import { warn } from './messages.js';
import { DEFAULT_PREFERENCES, SETTING_NAMES, type Settings, withSetting } from './setting-types.js';

/** One setting as the user gave it. */
export interface GivenSetting {
  /** As an editor spells it, `timeHover`, or as the defaults file does, `time-hover`. */
  readonly key: string;
  readonly value: unknown;
  /** Its file and line, if it has them. */
  readonly origin?: string;
}

const SECTION = 'tsconv';
/** An editor that never answers `workspace/configuration` holds up requests for no longer than this. */
const CONFIGURATION_WAIT_MS = 2000;

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** The settings in what an editor sent, with or without the section's name around them. Empty ones are not set. */
function settingsIn(sent: unknown): GivenSetting[] {
  if (!isRecord(sent)) return [];
  if (SECTION in sent) return settingsIn(sent[SECTION]);
  return Object.entries(sent).flatMap(([key, value]) => (value === null || value === '' ? [] : [{ key, value }]));
}

export class SettingsStore {
  private initial: readonly GivenSetting[] = [];
  private configured: readonly GivenSetting[] = [];
  private settings: Settings;
  private problems: readonly string[] = [];
  private pulled: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly connection: Connection,
    private readonly options: Options,
    private readonly saved: readonly GivenSetting[],
  ) {
    this.settings = { ...DEFAULT_PREFERENCES, options };
  }

  /** The settings, once a change that the editor has announced has arrived. */
  async current(): Promise<Settings> {
    await this.pulled;
    return this.settings;
  }

  /** Takes the initialization options, and from then on follows the editor's configuration. */
  follow({ workspace }: ClientCapabilities, initializationOptions: unknown): void {
    const { connection } = this;
    this.initial = settingsIn(initializationOptions);
    this.update();
    connection.onInitialized(() => {
      if (workspace?.didChangeConfiguration?.dynamicRegistration) {
        const { type } = languageServer().DidChangeConfigurationNotification;
        connection.client.register(type).catch(() => connection.console.warn('Changes of settings may go unnoticed'));
      }
      if (workspace?.configuration) this.pull();
    });
    connection.onDidChangeConfiguration((change) => {
      if (isRecord(change?.settings) && SECTION in change.settings) this.configure(change.settings);
      else if (workspace?.configuration) this.pull();
    });
  }

  private pull(): void {
    const answered = this.connection.workspace.getConfiguration(SECTION).then(
      (sent) => this.configure(sent),
      () => this.connection.console.warn('The editor did not send its settings'),
    );
    this.pulled = Promise.race([answered, new Promise((resolve) => setTimeout(resolve, CONFIGURATION_WAIT_MS))]);
  }

  private configure(sent: unknown): void {
    this.configured = settingsIn(sent);
    this.update();
  }

  /** A bad setting is left out and reported once, and the others still apply. */
  private update(): void {
    const rank = ({ key }: GivenSetting): number => SETTING_NAMES.indexOf(camelCase(key));
    const given = [...this.saved, ...this.initial, ...this.configured].sort((a, b) => rank(a) - rank(b));
    const problems = new Set<string>();
    this.settings = { ...DEFAULT_PREFERENCES, options: this.options };
    for (const { key, value, origin } of given) {
      try {
        this.settings = withSetting(this.settings, camelCase(key), value);
      } catch (error) {
        if (!(error instanceof TsconvError)) throw error;
        const place = origin ? `${origin}: ` : '';
        problems.add(`${place}the setting ${key} is ignored: ${error.message}`);
      }
    }
    for (const problem of problems) if (!this.problems.includes(problem)) warn(this.connection, problem);
    this.problems = [...problems];
  }
}
