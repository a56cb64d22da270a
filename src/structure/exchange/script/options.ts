/** What shapes an exported script. */
export interface ScriptOptions {
  /** Includes methods, event scripts and global functions. */
  scripts: boolean;
  /** Starts with the import that the script needs. */
  imports: boolean;
  /** Lets its scripts replace those of the same name at the target. */
  overwriteScripts: boolean;
  /** First deletes each of its types at the target, with all instances. */
  deleteExisting: boolean;
  /** Writes bare names, data types and nesting. */
  defaultsOnly: boolean;
  /** Includes what the schema adds to built-in types, and shared definitions that no chosen type uses. */
  systemTypes: boolean;
  /** Names the workflow of each type. No effect with `defaultsOnly`. */
  workflow: boolean;
  /** Writes every character outside ASCII as an escape. */
  unicode: boolean;
}

export const SCRIPT_DEFAULTS: Readonly<ScriptOptions> = {
  ...{ scripts: true, imports: true, overwriteScripts: true },
  ...{ deleteExisting: false, defaultsOnly: false, systemTypes: false, workflow: false, unicode: false },
};
