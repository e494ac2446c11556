import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { chmodSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { inProject } from '../../scripts/lib/project.js';
import { requireProgram } from '../../scripts/lib/system-programs.js';
import { folderWith } from '../support/user.js';

const FILES = {
  'date.rb': 'DATE = /(?<year>\\d{4})[A-z]/\n',
  'use.rb': 'puts DATE.match(text)[:year]\n',
};

/** The set-up that the manual gives. */
const setUp = (language: string) =>
  new RegExp(`\`\`\`${language}\n([^]*?)\`\`\``).exec(readFileSync(inProject('docs', 'editors.md'), 'utf8'))[1];

const NEOVIM = `
vim.cmd("filetype on | set hidden | edit date.rb")
local function at(column) return { textDocument = vim.lsp.util.make_text_document_params(), position = { line = 0, character = column } } end
local function answer(method, params) return select(2, next(vim.lsp.buf_request_sync(0, method, params, 60000))).result end
local function findings(count) assert(vim.wait(60000, function() return #vim.diagnostic.get(0) == count end), "diagnostics") end
local ok, failure = pcall(function()
  findings(1)
  local seen = { vim.diagnostic.get(0)[1].message }
  vim.list_extend(seen, vim.lsp.util.convert_input_to_markdown_lines(answer("textDocument/hover", at(17)).contents))
  vim.fn.writefile(seen, "seen.txt")

  vim.api.nvim_win_set_cursor(0, { 1, 24 })
  vim.ui.select = function(items, _, choose) choose(items[1], 1) end
  vim.lsp.buf.code_action()
  findings(0)

  vim.api.nvim_win_set_cursor(0, { 1, 12 })
  vim.lsp.buf.rename("when")
  assert(vim.wait(60000, function() return vim.api.nvim_get_current_line():find("when") end), "rename")
  vim.cmd("wall")
end)
if not ok then io.stderr:write(failure) end
vim.cmd(ok and "qall!" or "cquit")`;

const EMACS = `
(package-initialize)
(require 'eglot)
(setq make-backup-files nil last-nonmenu-event t eglot-confirm-server-initiated-edits nil eglot-sync-connect 60)
(defun wait-for (holds)
  (with-timeout (60 (error "Timed out")) (while (not (funcall holds)) (accept-process-output nil 0.05))))
(defun findings (count)
  (eglot--signal-textDocument/didChange)
  (wait-for (lambda () (flymake-start) (= count (length (flymake-diagnostics))))))
(find-file "date.rb")
(call-interactively 'eglot)
(findings 1)
(let (hover)
  (goto-char 18)
  (switch-to-buffer (current-buffer))
  (eglot-hover-eldoc-function (lambda (text &rest _) (setq hover text)))
  (wait-for (lambda () hover))
  (write-region (concat (flymake-diagnostic-text (car (flymake-diagnostics))) "\\n" hover) nil "seen.txt"))
(cl-letf (((symbol-function 'completing-read) (lambda (_ items &rest _) (caar items))))
  (eglot-code-actions 25 25 "quickfix" t))
(findings 0)
(goto-char 13)
(cl-letf (((symbol-function 'y-or-n-p) (lambda (_) t))) (eglot-rename "when"))
(save-some-buffers t)`;

function run(program: string, script: Record<string, string>, ...args: string[]) {
  const [cwd, home] = [
    folderWith(FILES),
    folderWith({
      ...script,
      'ruby-regex': `#!/bin/sh\nexec "${process.execPath}" "${inProject('dist', 'cli.cjs')}" "$@"`,
    }),
  ];
  chmodSync(path.join(home, 'ruby-regex'), 0o755);
  const env = { PATH: `${home}${path.delimiter}${process.env.PATH}`, HOME: home, LANG: 'C.UTF-8' };
  execFileSync(program, [...args, path.join(home, Object.keys(script)[0])], {
    cwd,
    env,
    stdio: 'pipe',
    timeout: 110_000,
  });

  const read = (name: string) => readFileSync(path.join(cwd, name), 'utf8');
  assert.match(read('seen.txt'), /`A-z`[^]*\n.*\\d\{4\}/);
  assert.deepEqual(
    [read('date.rb'), read('use.rb')],
    ['DATE = /(?<when>\\d{4})[A-Za-z]/\n', 'puts DATE.match(text)[:when]\n'],
  );
}

describe('other editors get a diagnostic, a hover, a fix and a rename', () => {
  it('in Neovim', () => {
    const neovim = requireProgram(['nvim'], 'neovim', 'to test the language server');
    run(
      neovim,
      { 'init.lua': `${setUp('lua')}\nvim.schedule(function()${NEOVIM}\nend)` },
      '--headless',
      '-i',
      'NONE',
      '-n',
      '-u',
    );
  });

  it('in Emacs with Eglot', () => {
    const emacs = requireProgram(['emacs'], 'emacs-nox elpa-eglot', 'to test the language server');
    run(emacs, { 'init.el': `;; -*- lexical-binding: t -*-\n${setUp('elisp')}${EMACS}` }, '--batch', '--load');
  });
});
