import {
  CodeActionRequest,
  CodeLensRequest,
  CompletionRequest,
  DefinitionRequest,
  DocumentHighlightRequest,
  HoverRequest,
  ReferencesRequest,
  RenameRequest,
  type BaseLanguageClient,
  type DynamicFeature,
} from 'vscode-languageclient';
import { RUBY_SELECTOR } from './documents.js';
import { pause } from './pause.js';

const STAND_IN = { id: 'starting', registerOptions: { documentSelector: RUBY_SELECTOR, prepareProvider: true } };

/**
 * Starts the server. The client offers a feature only once the server has declared it, so until then stand-ins take
 * the editor's requests, which would otherwise get an empty answer.
 */
export async function startWithStandIns(client: BaseLanguageClient): Promise<void> {
  const features: Pick<DynamicFeature<typeof STAND_IN.registerOptions>, 'register' | 'unregister'>[] = [
    client.getFeature(HoverRequest.method),
    client.getFeature(CompletionRequest.method),
    client.getFeature(DefinitionRequest.method),
    client.getFeature(ReferencesRequest.method),
    client.getFeature(RenameRequest.method),
    client.getFeature(DocumentHighlightRequest.method),
    client.getFeature(CodeActionRequest.method),
    client.getFeature(CodeLensRequest.method),
  ];
  for (const feature of features) feature.register(STAND_IN);
  try {
    await client.start();
  } finally {
    for (const feature of features) feature.unregister(STAND_IN.id);
  }
  // The client sends the open documents just after it has started.
  await pause(0);
}
