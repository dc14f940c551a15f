# Installed by git-katz, whose hooks beside it call this. "git katz hooks uninstall" removes them all.

# Runs the hook that was here before ours.
katz_run_earlier() {
  katz_shell=$(LC_ALL=C sed -En '1s,^#! *(.*[/ ](ba|da|z)?sh( -[a-z]+)?) *$,\1,p' "$katz_earlier" 2>/dev/null)
  # Hook managers choose what to run by the script's own name, in it or in a file that it reads in, so such a script
  # is told its old name. One that looks for its own file, or runs itself again, needs the true one.
  if [ -n "$katz_shell" ] &&
    grep -Eq 'basename|[{]0##|^[[:space:]]*([.]|source)[[:space:]]' "$katz_earlier" &&
    ! grep -Eq 'BASH_SOURCE|readlink|realpath|(exec|sh) +"?[$]0' "$katz_earlier"; then
    $katz_shell -c "$(cat "$katz_earlier")" "$0" "$@"
  else
    "$katz_earlier" "$@"
  fi
}

katz_feed() {
  [ -z "$katz_input" ] || printf '%s\n' "$katz_input"
}

katz_missing() {
  echo "warning: git-katz is not installed here, or cannot start, so its $katz_name hook checked nothing" >&2
  exit "$katz_status"
}

katz_hook() {
  katz_name=$1
  katz_earlier="$0.before-katz"
  shift
  katz_input=
  [ "$katz_name" = pre-commit ] || katz_input=$(cat)

  katz_status=0
  if [ -x "$katz_earlier" ]; then
    katz_feed | katz_run_earlier "$@"
    katz_status=$?
    [ "$katz_status" = 0 ] || [ "$katz_name" = post-rewrite ] || exit "$katz_status"
  fi
  # "git katz push" has done its own checks.
  [ "$katz_name" != pre-push ] || [ -z "$KATZ_PUSHING" ] || exit 0

  command -v git-katz >/dev/null 2>&1 || katz_missing
  katz_feed | git-katz hooks run --text -- "$katz_name" "$@" >&2
  case $? in
    0) exit "$katz_status" ;;
    126 | 127) katz_missing ;;
    *) exit 1 ;;
  esac
}
