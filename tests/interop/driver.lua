-- What the scripts that drive Neovim share.
local drive = {}

function drive.wait_for(what, condition)
  assert(vim.wait(60000, function() return condition() and true or false end, 10), "Gave up waiting for " .. what)
end

function drive.keys(text)
  vim.api.nvim_feedkeys(vim.api.nvim_replace_termcodes(text, true, false, true), "x", false)
end

-- The text under the buffer's first diagnostic.
function drive.marked()
  local found = vim.diagnostic.get(0)[1]
  return vim.fn.getline(found.lnum + 1):sub(found.col + 1, found.end_col)
end

-- Writes what the steps put in their table to seen.json, and quits.
function drive.run(steps)
  local seen = {}
  local succeeded, failure = pcall(steps, seen)
  vim.fn.writefile({ vim.fn.json_encode(seen) }, "seen.json")
  io.stderr:write(succeeded and "" or tostring(failure))
  vim.cmd(succeeded and "qall!" or "cquit")
end

return drive
