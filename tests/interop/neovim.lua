-- Drives Neovim as a user would, and writes what came of it to seen.json.
local drive = dofile(vim.env.SCRIPTS .. "/driver.lua")
local wait_for, keys = drive.wait_for, drive.keys

drive.run(function(seen)
  vim.cmd("edit .vscode/settings.json")
  wait_for("the server", function() return vim.bo.tabstop == 3 end)
  keys('ggo"é😀": 1, "editor.fontsize": 9,<Esc>')
  -- The half-typed line has diagnostics too.
  wait_for("the whole line's diagnostic", function()
    local found = vim.diagnostic.get(0)
    return #found == 1 and found[1].message:find("Did you mean")
  end)
  seen.marked = drive.marked()

  vim.fn.search("tabSize")
  vim.lsp.buf.hover()
  wait_for("the hover", function() return #vim.api.nvim_list_wins() > 1 end)
  seen.hover = table.concat(vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(vim.api.nvim_list_wins()[2]), 0, -1, false), "\n")

  vim.cmd("only! | edit! run.sh")
  wait_for("the options", function() return vim.bo.tabstop == 3 end)
  seen.ruler = vim.wo.colorcolumn
  keys("ggOhead<C-]><Esc>")
  vim.cmd("write")

  vim.cmd("edit nested/plain.txt")
  wait_for("the options", function() return vim.bo.tabstop == 3 end)
  vim.cmd("saveas nested/other.txt")
  keys("Ié <Esc>")
  vim.cmd("saveas! nested/plain.txt")
end)
