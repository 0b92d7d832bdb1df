# Completion for wsd. Load it with: wsd completion fish | source
function __wsd_complete
    set -l line (commandline -cp | string replace -r '^\s*\S+\s' '')
    wsd "[suggest:"(string length -- "$line")"]" "$line" 2>/dev/null
end
complete -c wsd -a '(__wsd_complete)'
