-- wsd for Neovim 0.7 and later. Copy this file to ~/.config/nvim/plugin/.

local is_old = vim.fn.has("nvim-0.9") == 0
local clients, save_options = {}, {}

-- Neovim 0.11 made the client's functions into methods.
local function call(client, name, ...)
  if vim.fn.has("nvim-0.11") == 1 then
    return client[name](client, ...)
  end
  return client[name](...)
end

local function encoding_of(name)
  local unicode = { utf8 = "utf-8", utf8bom = "utf-8", utf16le = "utf-16le", utf16be = "utf-16" }
  return { fileencoding = unicode[name] or name:gsub("^windows", "cp"):gsub("^iso8859", "iso-8859-"), bomb = name ~= "utf8" and unicode[name] ~= nil }
end

local function set_options(values)
  for name, value in pairs(values or {}) do
    vim.opt_local[name] = value
  end
end

-- Only what the team chose is applied. The rest stays as you have it.
local function apply_options(client, buffer)
  call(client, "request", "wsd/editor/options", { uri = vim.uri_from_bufnr(buffer) }, function(_, options)
    if not options or not vim.api.nvim_buf_is_loaded(buffer) then
      return
    end
    local now = {
      tabSize = { tabstop = options.tabSize, shiftwidth = options.indentSize },
      indentSize = { shiftwidth = options.indentSize },
      insertSpaces = { expandtab = options.insertSpaces },
      insertFinalNewline = { fixendofline = options.insertFinalNewline },
      rulers = { colorcolumn = table.concat(options.rulers, ",") },
      wordWrap = { wrap = options.wordWrap ~= "off" },
    }
    vim.api.nvim_buf_call(buffer, function()
      -- Setting these marks a buffer as modified, so they wait for a save. Text beyond ASCII keeps its encoding.
      local on_save = {
        eol = { fileformat = ({ ["\n"] = "unix", ["\r\n"] = "dos" })[options.eol] },
        encoding = vim.fn.search("[^\\x01-\\x7f]", "cnw") == 0 and encoding_of(options.encoding) or {},
      }
      save_options[buffer] = {}
      for _, field in ipairs(options.configured) do
        set_options(now[field])
        table.insert(save_options[buffer], on_save[field] or {})
      end
      vim.bo.readonly = vim.bo.readonly or options.readOnly
    end)
  end, buffer)
end

-- Neovim 0.9 and later do this by themselves.
local function apply_save_edits(client, buffer)
  local params = { textDocument = { uri = vim.uri_from_bufnr(buffer) }, reason = 1 }
  local answer = call(client, "request_sync", "textDocument/willSaveWaitUntil", params, 2000, buffer)
  vim.lsp.util.apply_text_edits(answer and answer.result or {}, buffer, client.offset_encoding)
  if not vim.bo.endofline and vim.fn.line("$") > 1 and vim.fn.getline("$") == "" then
    -- To Neovim, a final newline is an option and not a line.
    vim.bo.endofline = true
    vim.api.nvim_buf_set_lines(buffer, -2, -1, false, {})
  end
end

-- Old versions do not tell a server of :saveas.
local function reopen(client, buffer)
  local text = table.concat(vim.api.nvim_buf_get_lines(buffer, 0, -1, false), "\n") .. (vim.bo.endofline and "\n" or "")
  local document = { uri = vim.uri_from_bufnr(buffer), languageId = vim.bo.filetype, version = 0, text = text }
  call(client, "notify", "textDocument/didOpen", { textDocument = document })
end

-- The completion menu of old versions cannot insert several lines. Later ones offer snippets there.
local function expand_snippet(client, buffer)
  local params = vim.lsp.util.make_position_params(0, client.offset_encoding)
  local answer = call(client, "request_sync", "textDocument/completion", params, 2000, buffer)
  local line = vim.api.nvim_get_current_line()
  for _, item in ipairs(answer and answer.result and answer.result.items or {}) do
    if line:sub(vim.str_byteindex(line, item.textEdit.range.start.character, true) + 1, vim.fn.col(".") - 1) == item.label then
      return vim.lsp.util.apply_text_edits({ item.textEdit }, buffer, client.offset_encoding)
    end
  end
end

local function on_attach(client, buffer)
  local group = vim.api.nvim_create_augroup("wsd-" .. buffer, {})
  local function on(event, action)
    vim.api.nvim_create_autocmd(event, { group = group, buffer = buffer, callback = function() action(client, buffer) end })
  end

  apply_options(client, buffer)
  on("BufWritePre", function() vim.tbl_map(set_options, vim.bo.modifiable and save_options[buffer] or {}) end)
  if is_old then
    on("BufWritePre", apply_save_edits)
    on("BufFilePost", reopen)
    vim.keymap.set("i", "<C-]>", function() expand_snippet(client, buffer) end, { buffer = buffer })
  end
end

local function start(root)
  local config = {
    name = "wsd",
    cmd = { "wsd", "serve", "--stdio" },
    root_dir = root,
    init_options = { convertLineEnds = false },
    flags = is_old and { allow_incremental_sync = false, debounce_text_changes = 0 } or nil,
    on_attach = on_attach,
    on_init = function(client)
      call(client, "request", "wsd/subscribe", { topics = { "config" } }, function() end)
    end,
    handlers = {
      ["wsd/config/didChange"] = function(_, _, context)
        for _, buffer in ipairs(vim.lsp.get_buffers_by_client_id(context.client_id)) do
          apply_options(vim.lsp.get_client_by_id(context.client_id), buffer)
        end
      end,
    },
  }
  return (vim.lsp.start or vim.lsp.start_client)(config)
end

-- The folder that Neovim runs in comes first, as the one that VS Code has open does. A .vscode below it may be a nested one.
local function root_of(file)
  local here = vim.fn.getcwd()
  if here ~= vim.env.HOME and vim.startswith(file, here .. "/") and vim.fn.isdirectory(here .. "/.vscode") == 1 then
    return here
  end
  local folder, parent = file, vim.fn.fnamemodify(file, ":h")
  while parent ~= folder do
    folder, parent = parent, vim.fn.fnamemodify(parent, ":h")
    if folder ~= vim.env.HOME and (vim.fn.isdirectory(folder .. "/.vscode") == 1 or vim.fn.getftype(folder .. "/.git") ~= "") then
      return folder
    end
  end
end

vim.api.nvim_create_autocmd("BufWinEnter", {
  callback = function()
    local root = vim.bo.buftype == "" and vim.fn.expand("%") ~= "" and root_of(vim.fn.expand("%:p"))
    if root then
      clients[root] = clients[root] and vim.lsp.get_client_by_id(clients[root]) and clients[root] or start(root)
      vim.lsp.buf_attach_client(0, clients[root])
    end
  end,
})

-- To give another server the team's settings, put the proxy before its command:
--   cmd = { "wsd", "proxy", "--", "pyright-langserver", "--stdio" }
