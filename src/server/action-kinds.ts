import { CodeActionKind } from 'vscode-languageserver';

const { QuickFix, RefactorExtract, RefactorRewrite, SourceFixAll } = CodeActionKind;

export const FIX_ALL = `${SourceFixAll}.rubyRegex` as const;
export const ACTION_KINDS = [QuickFix, RefactorRewrite, RefactorExtract, FIX_ALL] as const;
