/** A converted project that is ready to be served. It is plain data, and all paths are absolute. */
export interface Application {
  /** The page's title, until a window gives one. */
  readonly name: string;
  /** The bundle. Its source map lies beside it. */
  readonly program: string;
  /** The folder that holds src/ and sourcemaps/, which errors take their positions from. */
  readonly project: string;
  /** The folder from which the packages that the project's own code imports are found. */
  readonly packagesFrom: string;
  /** Where the pictures, INI and other files that the scripts name are. */
  readonly fileFolders: readonly string[];
  /** The one window to open, in place of the application's Open event. */
  readonly window?: string | undefined;
  readonly commandLine?: readonly string[] | undefined;
  /** Variables to add to each program's environment. */
  readonly environment?: Readonly<Record<string, string>> | undefined;
  /** Something that the page tells every user. */
  readonly notice?: string | undefined;
}
