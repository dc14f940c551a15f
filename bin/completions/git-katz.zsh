#compdef git-katz
# Completes "git katz" and "git-katz" in zsh, whose completion of git calls _git-katz.
_git-katz() {
  local -a found
  found=(${(f)"$(git-katz completion --line=" ${words[2,CURRENT]}" 2>/dev/null)"})
  found=("${(@)found/$'\t'/:}")
  if (( $#found )); then _describe 'git katz' found; else _files; fi
}
if [[ $funcstack[1] == _git-katz ]]; then _git-katz "$@"; else compdef _git-katz git-katz; fi
