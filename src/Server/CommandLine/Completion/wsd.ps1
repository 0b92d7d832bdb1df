# Completion for wsd. Load it with: wsd completion powershell | Out-String | Invoke-Expression
Register-ArgumentCompleter -Native -CommandName wsd -ScriptBlock {
  param($word, $command, $cursor)
  $length = $cursor - $command.Extent.StartOffset
  $line = $command.ToString().PadRight($length).Substring(0, $length) -replace '^\S+\s', ''
  wsd "[suggest:$($line.Length)]" $line 2>$null |
    Where-Object { $_.StartsWith($word) -and $_ -match '^[\w./-]+$' } |
    ForEach-Object { [System.Management.Automation.CompletionResult]::new($_) }
}
