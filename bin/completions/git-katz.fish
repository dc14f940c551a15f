# Completes "git katz" and "git-katz" in fish.
function __git_katz_candidates
    set -l words (commandline -opc)
    set -e words[1..(contains -i katz $words; or echo 1)]
    set -l last (commandline -ct)
    set -l found (git-katz completion --line=" $words $last" 2>/dev/null)
    if set -q found[1]
        printf '%s\n' $found
    else
        __fish_complete_path $last
    end
end
complete -c git-katz -f -a '(__git_katz_candidates)'
complete -c git -n '__fish_seen_subcommand_from katz' -f -a '(__git_katz_candidates)'
