# fish completion for seqdiff-git. The program lists its own options.

function __seqdiff_git_candidates
    set -l words (commandline -opc)
    set -l commands (seqdiff-git --list-commands)
    set -l chosen diff
    if contains -- "$words[2]" $commands
        set chosen $words[2]
    end
    if string match -q -- '-*' (commandline -ct)
        seqdiff-git $chosen --git-completion-helper 2>/dev/null
    else if test $chosen = hook
        printf '%s\n' pre-commit pre-push pre-receive post-receive
    else if contains $chosen diff show review
        test (count $words) = 1; and printf '%s\n' $commands
        git for-each-ref --format='%(refname:short)' 2>/dev/null; and echo HEAD
    end
end

complete -c seqdiff-git -a '(__seqdiff_git_candidates)'
