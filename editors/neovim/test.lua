-- Drives the server from a real Neovim, with the manual's configuration. It edits the built Shop sample and saves nothing.
-- From the repository's root: nvim --clean -n --headless -l editors/neovim/test.lua COMMAND...
dofile('editors/neovim/schemas.lua')
vim.lsp.config('schemas', { cmd = { unpack(arg) } })

local function wait_for(what, holds)
  assert(vim.wait(60000, holds, 20), 'there was no ' .. what .. ' in: ' .. vim.inspect(vim.diagnostic.get(0)))
end

local function type_in(file, lines, line, column)
  vim.cmd.edit({ file, bang = true })
  wait_for('server', function() return #vim.lsp.get_clients({ bufnr = 0 }) == 1 end)
  vim.api.nvim_buf_set_lines(0, 0, -1, false, lines)
  vim.api.nvim_win_set_cursor(0, { line, column })
end

local function ask(method)
  local answer = vim.lsp.get_clients({ bufnr = 0 })[1]:request_sync(method, vim.lsp.util.make_position_params(0, 'utf-16'), 60000, 0)
  return vim.inspect(assert(answer).result)
end

local function expect(text, part)
  assert(text:find(part, 1, true), part .. ' is not in ' .. text)
end

local function expect_code(code)
  wait_for(code, function() return (vim.diagnostic.get(0)[1] or {}).code == code end)
end

local before = '  "Host": "😀", '
type_in('samples/Shop/appsettings.json', { '{ "Smtp": {', before .. '"Prot": 25', '} }' }, 2, #before + 2)
expect_code('SBT3017')
assert(vim.diagnostic.get(0)[1].col == #before, 'the diagnostic is at the wrong column')
expect(ask('textDocument/completion'), 'Timeout')

vim.lsp.buf.code_action({ apply = true })
wait_for('fix', function() return vim.fn.getline(2) == before .. '"Port": 25' and #vim.diagnostic.get(0) == 0 end)
expect(ask('textDocument/hover'), 'Smtp:Port')
expect(ask('textDocument/definition'), 'SmtpOptions.cs')

type_in(vim.fn.tempname() .. '.mon', { '{ Server: #struct { port(Number) },', 'web :: Server = { port: "x" } }' }, 2, 8)
expect_code('SBT3001')
expect(ask('textDocument/hover'), 'port(Number)')
print('Neovim: diagnostics, quick fix, completion, hover and definition work\n')
