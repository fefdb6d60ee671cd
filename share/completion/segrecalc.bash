# Bash completion for segrecalc.
_segrecalc() {
    local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} words
    # Bash splits --route=auto into three words.
    if [[ $current == = ]]; then
        current=
    elif [[ $previous == = ]]; then
        previous=${COMP_WORDS[COMP_CWORD - 2]}
    fi

    case $previous in
    --format) words="text latex" ;;
    --engine) words="exact numeric" ;;
    --route) words="auto residual normal" ;;
    -e | --seed | --trials | --threads | --timeout | --memory) words= ;;
    *)
        if [[ $current != -* ]]; then
            compopt -o default 2>/dev/null # file names
            COMPREPLY=()
            return 0
        fi
        words="-e -h --json --acknowledge --keep-going --seed --format --trials --engine
               --route --threads --timeout --memory --help --version"
        ;;
    esac
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}
complete -F _segrecalc segrecalc
