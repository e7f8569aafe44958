#compdef seqdiff-git git-seqdiff
# zsh completion for seqdiff-git. The program lists its own options.

local -a commands candidates
local command=diff
commands=(${(f)"$(seqdiff-git --list-commands)"})
(( CURRENT > 2 && ${commands[(Ie)$words[2]]} )) && command=$words[2]

if [[ $PREFIX == -* ]]; then
    candidates=(${(f)"$(seqdiff-git $command --git-completion-helper 2>/dev/null)"})
    compadd -S '' -- ${(M)candidates:#*=}
    compadd -- ${candidates:#*=}
elif [[ $command == hook ]]; then
    compadd pre-commit pre-push pre-receive post-receive
else
    (( CURRENT == 2 )) && compadd -a commands
    if [[ $command == (diff|show|review) ]]; then
        compadd -- HEAD ${(f)"$(git for-each-ref --format='%(refname:short)' 2>/dev/null)"}
    fi
    _files
fi
