vim.filetype.add({ extension = { mon = 'mon' } })
vim.lsp.config('schemas', {
  cmd = { 'dotnet', 'schemas', 'lsp' },
  filetypes = { 'json', 'jsonc', 'json5', 'jsonl', 'yaml', 'yaml.docker-compose', 'toml', 'mon', 'env', 'dockerfile' },
  root_markers = { '.git' },
})
vim.lsp.enable('schemas')
