#compdef wsd
# Completion for wsd. Load it with: source <(wsd completion zsh)
_wsd() {
  local line="${words[2,CURRENT]}"
  local -a candidates
  candidates=(${(f)"$(wsd "[suggest:${#line}]" "$line" 2>/dev/null)"})
  compadd -a candidates || _files
}
(( $+functions[compdef] )) || { autoload -Uz compinit && compinit -i }
compdef _wsd wsd
