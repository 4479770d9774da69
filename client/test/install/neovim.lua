-- Uses Neovim as a person would, and writes what it shows to standard output as JSON.
local function wait_for(what, find)
  local found
  assert(vim.wait(90000, function()
    found = find()
    return found ~= nil
  end, 20), 'no ' .. what)
  return found
end

local function floating_text()
  for _, window in ipairs(vim.api.nvim_list_wins()) do
    if vim.api.nvim_win_get_config(window).relative ~= '' then
      return table.concat(vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(window), 0, -1, false), '\n')
    end
  end
end

local succeeded, shown = pcall(function()
  local diagnostic = wait_for('diagnostic', function() return vim.diagnostic.get(0)[1] end)
  vim.fn.search('length')
  vim.cmd('normal K')
  return { code = diagnostic.code, line = diagnostic.lnum + 1, hover = wait_for('hover', floating_text) }
end)
io.stdout:write(vim.json.encode(succeeded and shown or { error = shown }))
vim.cmd('qall!')
