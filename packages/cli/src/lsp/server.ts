import {
  type Connection,
  DidChangeWatchedFilesNotification,
  ErrorCodes,
  type Range,
  RequestType,
  ResponseError,
  type TextDocumentIdentifier,
  TextDocuments,
  TextDocumentSyncKind,
} from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { buildRecord } from "../installation.js";
import { type Preview, previewOf } from "../preview/preview.js";
import { configFileName } from "../settings/load-settings.js";
import { UsageError } from "../usage-error.js";
import { inputExtensions } from "../watch/watched-paths.js";
import type { Analysis } from "./analysis.js";
import { type Definition, definitionAt } from "./definition.js";
import { DiagnosticsPublisher } from "./diagnostics-publisher.js";
import { hoverAt } from "./hover.js";
import { outlineOf } from "./outline.js";
import { offsetOf, rangeOf } from "./positions.js";
import { referencesAt } from "./references.js";
import { workspaceSymbols } from "./workspace-symbols.js";
import type { Workspace } from "./workspace.js";

interface PreviewParams {
  readonly textDocument: TextDocumentIdentifier;
  readonly script?: string | null;
  readonly range?: Range | null;
}

const previewRequest = new RequestType<PreviewParams, Preview | null, void>("pb2ts/preview");

/** Answers an editor over a connection, until the editor ends the process. */
export function serve(connection: Connection, workspace: Workspace): void {
  const documents = new TextDocuments(TextDocument);
  const diagnostics = new DiagnosticsPublisher(connection, documents, workspace);
  let canWatch = false;
  let roots: readonly string[] = [];

  connection.onInitialize(({ capabilities, workspaceFolders, rootUri }) => {
    roots = workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []);
    canWatch = capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration === true;
    return {
      serverInfo: { name: "pb2ts", version: buildRecord().version },
      capabilities: {
        textDocumentSync: TextDocumentSyncKind.Incremental,
        hoverProvider: true,
        definitionProvider: true,
        referencesProvider: true,
        documentSymbolProvider: true,
        workspaceSymbolProvider: true,
        experimental: { previewProvider: true },
      },
    };
  });
  connection.onInitialized(() => {
    if (!canWatch) return;
    const patterns = [
      `**/*.{${inputExtensions.join(",")}}`,
      `**/${configFileName}`,
      "**/supplied.ts",
    ];
    const watchers = patterns.map((globPattern) => ({ globPattern }));
    connection.client
      .register(DidChangeWatchedFilesNotification.type, { watchers })
      .catch((error: unknown) =>
        connection.console.warn(`Files are not watched: ${String(error)}`),
      );
  });

  documents.onDidChangeContent(({ document }) => diagnostics.refresh(document.uri));
  documents.onDidClose(({ document }) => {
    diagnostics.clear(document.uri);
    workspace.close(document.uri);
    diagnostics.refresh();
  });
  connection.onDidChangeWatchedFiles(({ changes }) => {
    // Saving an open document tells nothing new.
    if (changes.every(({ uri }) => documents.get(uri))) return;
    workspace.forget();
    diagnostics.refresh();
  });

  async function answering<Result>(answer: () => Result | Promise<Result>): Promise<Result> {
    try {
      workspace.submitNew(documents.all());
      return await answer();
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      throw new ResponseError(ErrorCodes.InvalidParams, error.message);
    }
  }

  async function about<Result>(
    { uri }: TextDocumentIdentifier,
    answer: (analysis: Analysis, text: string) => Result | Promise<Result>,
  ): Promise<Result | null> {
    const document = documents.get(uri);
    if (!document) return null;
    return answering(() => {
      const analysis = workspace.analyze(document);
      return answer(analysis, analysis.draft.source.text);
    });
  }

  function locationOf({ source, span }: Definition, { draft }: Analysis, ownUri: string) {
    const uri = source === draft.source ? ownUri : workspace.uriOf(source);
    return { uri, range: rangeOf(source.text, span) };
  }

  connection.onHover(({ textDocument, position }) =>
    about(textDocument, (analysis, text) => hoverAt(analysis, offsetOf(text, position))),
  );
  connection.onDefinition(({ textDocument, position }) =>
    about(textDocument, (analysis, text) => {
      const found = definitionAt(analysis, offsetOf(text, position));
      return found && locationOf(found, analysis, textDocument.uri);
    }),
  );
  connection.onReferences(({ textDocument, position, context }) =>
    about(textDocument, (analysis, text) =>
      referencesAt(analysis, offsetOf(text, position), context.includeDeclaration).map((found) =>
        locationOf(found, analysis, textDocument.uri),
      ),
    ),
  );
  connection.onWorkspaceSymbol(({ query }) =>
    answering(() =>
      workspaceSymbols(workspace.projects(roots), query).map(({ source, range, ...symbol }) => ({
        ...symbol,
        location: { uri: workspace.uriOf(source), range },
      })),
    ),
  );
  connection.onDocumentSymbol(({ textDocument }) =>
    about(textDocument, ({ draft }, text) =>
      draft.parsed ? outlineOf(text, draft.parsed.unit) : [],
    ),
  );
  connection.onRequest(previewRequest, ({ textDocument, script, range }) =>
    about(textDocument, async (analysis) =>
      previewOf(analysis.draft.source, await analysis.module(), await analysis.findings(), {
        script: script ?? undefined,
        lines: range ? linesIn(range) : undefined,
      }),
    ),
  );

  documents.listen(connection);
  connection.listen();
}

/** A selection of whole lines ends at the start of the next. */
function linesIn({ start, end }: Range) {
  const endsBefore = end.character === 0 && end.line > start.line;
  return { first: start.line + 1, last: end.line + (endsBefore ? 0 : 1) };
}
