-- Uses the keys that docs/editor.md binds, as a person would, and writes what it saw to seen.json.
local seen = {}

local function wait_for(what, condition)
  assert(vim.wait(30000, condition, 20), 'gave up waiting for ' .. what)
end

local function press(keys)
  vim.api.nvim_feedkeys(vim.api.nvim_replace_termcodes(keys, true, false, true), 'mx', false)
end

local function hover(keys)
  press(keys .. 'K')
  wait_for('the hover', function() return #vim.api.nvim_list_wins() > 1 end)
  local window = vim.api.nvim_list_wins()[2]
  local lines = vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(window), 0, -1, true)
  vim.api.nvim_win_close(window, true)
  return table.concat(lines, '\n')
end

local function act(keys, title)
  vim.ui.select = function(items, options, choose)
    choose(vim.tbl_filter(function(item) return options.format_item(item):find(title, 1, true) end, items)[1])
  end
  local tick = vim.b.changedtick
  press(keys .. '<Leader>t')
  wait_for(title, function() return vim.b.changedtick ~= tick end)
  vim.cmd('silent write')
end

local function main()
  vim.cmd('edit notes.txt')
  local client = vim.lsp.get_client_by_id(1)
  wait_for('the server', function() return client.initialized end)
  client.config.on_exit = function(code) seen.code = code end

  seen.epoch = hover('gg0f1')
  act('gg0f1', 'Convert to ISO 8601:')
  seen.converted = hover('gg0fT')
  act('2GVj', 'Convert 2 timestamps to epoch seconds')
  act('4G0f]', 'Insert the current time as epoch seconds')

  vim.cmd('edit large.log')
  act('ggVG', 'Convert all timestamps to ISO 8601')

  client.stop()
  wait_for('the server to end', function() return seen.code end)
end

seen.error = select(2, pcall(main))
vim.fn.writefile({ vim.fn.json_encode(seen) }, 'seen.json')
vim.cmd('qall!')
