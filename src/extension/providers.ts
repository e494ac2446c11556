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
  type RegistrationData,
} from 'vscode-languageclient';
import type { ACTION_KINDS, COMPLETION_TRIGGERS } from '../server/protocol.js';
import { RUBY_SELECTOR } from './documents.js';

const TRIGGERS: typeof COMPLETION_TRIGGERS = ['\\', '?', '{', ':', '<', "'", '^'];
const KINDS: typeof ACTION_KINDS = ['quickfix', 'refactor.rewrite', 'refactor.extract', 'source.fixAll.rubyRegex'];

function forRuby<Options>(options: Options): RegistrationData<Options & { documentSelector: typeof RUBY_SELECTOR }> {
  return { id: 'ruby', registerOptions: { documentSelector: RUBY_SELECTOR, ...options } };
}

/**
 * Offers the server's features before it has started, so that activation need not wait and a request gets its answer
 * all the same. The server declares none of them to us. The client removes them whenever it stops.
 */
export function registerProviders(client: BaseLanguageClient): void {
  client.getFeature(HoverRequest.method).register(forRuby({}));
  client.getFeature(CompletionRequest.method).register(forRuby({ triggerCharacters: [...TRIGGERS] }));
  client.getFeature(DefinitionRequest.method).register(forRuby({}));
  client.getFeature(ReferencesRequest.method).register(forRuby({}));
  client.getFeature(RenameRequest.method).register(forRuby({ prepareProvider: true }));
  client.getFeature(DocumentHighlightRequest.method).register(forRuby({}));
  client.getFeature(CodeActionRequest.method).register(forRuby({ codeActionKinds: [...KINDS] }));
  client.getFeature(CodeLensRequest.method).register(forRuby({}));
}
