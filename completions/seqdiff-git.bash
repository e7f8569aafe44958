# bash completion for seqdiff-git, and for `git seqdiff`. The program lists its own options.

# Prints the candidates for a word. Takes the first word after the program's name, then the word.
__seqdiff_git_candidates() {
    local command=diff candidate
    if seqdiff-git --list-commands | grep -qxF -- "$1"; then command=$1; fi
    case $command:$2 in
    *:-*) seqdiff-git "$command" --git-completion-helper 2>/dev/null ;;
    hook:*) printf '%s\n' pre-commit pre-push pre-receive post-receive ;;
    diff:* | show:* | review:*)
        if [ "$1" = "$2" ]; then seqdiff-git --list-commands; fi
        git for-each-ref --format='%(refname:short)' 2>/dev/null && echo HEAD
        ;;
    esac | while IFS= read -r candidate; do
        # Quoted, since the name of a ref may hold $( or ;.
        if [[ $candidate == "$2"* ]]; then printf '%q\n' "$candidate"; fi
    done
}

# Takes the place of the first word after the program's name.
__seqdiff_git_complete() {
    local line=${COMP_LINE:0:COMP_POINT} candidate
    local word=${line##* }
    COMPREPLY=()
    # bash replaces only what follows an equals sign.
    while IFS= read -r candidate; do
        if [[ $word == *=* ]]; then candidate=${candidate#*=}; fi
        COMPREPLY+=("$candidate")
    done < <(__seqdiff_git_candidates "${COMP_WORDS[$1]}" "$word")
    if [[ ${COMPREPLY[*]} == *= ]]; then compopt -o nospace 2>/dev/null; fi
}

_seqdiff_git() {
    __seqdiff_git_complete 1
}

# git's own completion calls this, and adds no space itself.
_git_seqdiff() {
    __seqdiff_git_complete 2
}

complete -o default -F _seqdiff_git seqdiff-git git-seqdiff
