# Completes "git katz" and "git-katz" in bash. Git's own completion calls _git_katz.
_git_katz() {
  local first=0 word
  while ((first < COMP_CWORD)) && [[ ${COMP_WORDS[first]} != *katz ]]; do first=$((first + 1)); done
  local IFS=' '
  COMPREPLY=()
  while IFS=$'\t' read -r word _; do
    COMPREPLY+=("$word ")
  done < <(git-katz completion --line=" ${COMP_WORDS[*]:first+1:COMP_CWORD-first}" 2>/dev/null)
}
complete -o default -o nospace -F _git_katz git-katz
