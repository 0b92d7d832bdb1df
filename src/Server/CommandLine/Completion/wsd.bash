# Completion for wsd. Load it with: source <(wsd completion bash)
_wsd() {
  local line="${COMP_LINE:0:COMP_POINT}" word="${COMP_WORDS[COMP_CWORD]}" candidate
  line="${line#* }"
  COMPREPLY=()
  # Keys come from the repository, so they are quoted, and never given to compgen, which would expand them.
  while IFS= read -r candidate; do
    if [[ -n "$candidate" && "$candidate" == "$word"* ]]; then
      COMPREPLY+=("$(printf '%q' "$candidate")")
    fi
  done < <(wsd "[suggest:${#line}]" "$line" 2>/dev/null)
}
complete -o default -F _wsd wsd
