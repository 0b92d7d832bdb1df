-- Runs a task from its lens, writes the diagnostic that comes of it to seen.txt, mends the code and runs it again.
local function wait_for(what, condition)
  assert(vim.wait(60000, condition, 10), "Gave up waiting for " .. what)
end

local function run_lens()
  vim.cmd("edit .vscode/tasks.json")
  wait_for("the server", function() return next(vim.lsp.buf_get_clients(0)) ~= nil end)
  vim.lsp.codelens.refresh()
  wait_for("the lens", function() return #vim.lsp.codelens.get(0) > 0 end)
  vim.fn.search("compile")
  vim.lsp.codelens.run()
  vim.cmd("edit src/main\\ file.c")
end

local function run()
  local ended = 0
  vim.lsp.handlers["window/showMessage"] = function() ended = ended + 1 end

  run_lens()
  wait_for("a diagnostic", function() return ended == 1 and #vim.diagnostic.get(0) > 0 end)
  local found = vim.diagnostic.get(0)[1]
  local marked = vim.fn.getline(found.lnum + 1):sub(found.col + 1)
  vim.fn.writefile({ ("%s %d at '%s': %s"):format(found.source, found.severity, marked, found.message) }, "seen.txt")

  vim.cmd("%s/missing/0/ | write")
  run_lens()
  wait_for("it to leave", function() return ended == 2 and #vim.diagnostic.get(0) == 0 end)
end

local succeeded, failure = pcall(run)
io.stderr:write(succeeded and "" or tostring(failure))
vim.cmd(succeeded and "qall!" or "cquit")
