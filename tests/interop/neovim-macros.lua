-- Sorts unsaved lines with a macro, which is a code action, and writes what came of it to seen.json.
local drive = dofile(vim.env.SCRIPTS .. "/driver.lua")

drive.run(function(seen)
  vim.cmd("edit list.txt")
  drive.keys("ggOpear<CR>apple é TODO: peel<Esc>")
  drive.wait_for("the linter", function() return #vim.diagnostic.get(0) > 0 end)

  vim.ui.select = function(items, options, choose)
    choose(vim.tbl_filter(function(item) return options.format_item(item):find("sort-selection", 1, true) end, items)[1])
  end
  vim.lsp.buf.range_code_action(nil, { 1, 0 }, { 2, 3 })
  drive.wait_for("the mark to follow the sorted line", function() return vim.fn.getline(2) == "pear" and vim.diagnostic.get(0, { lnum = 0 })[1] end)
  seen.lines, seen.marked, seen.isModified = vim.fn.getline(1, "$"), drive.marked(), vim.bo.modified
end)
