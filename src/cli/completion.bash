# Bash completion for vitrine. It reads --help, so it always agrees with the program.

# Prints the choices of option $2 in the help $1, an empty line if it takes any value, and nothing
# if it takes none.
_vitrine_values() {
    awk -v option="$2" '
        takes { if (/^ +\(.*\)$/) { gsub(/[(),]/, ""); print } else print ""; exit }
        /^  -/ { field = $1 ~ /,$/ ? 2 : 1
                 takes = ($1 == option "," || $field == option) && $(field + 1) ~ /^[A-Z]/ }' <<<"$1"
}

_vitrine() {
    local program=$1 current=$2 previous=$3 command="" kept="" commands help words word
    commands=$("$program" --help | awk '/^  [a-z]/ { print $1 }')
    for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
        [[ $command || $'\n'$commands$'\n' != *$'\n'"$word"$'\n'* ]] || command=$word
    done
    help=$("$program" ${command:+"$command"} --help)

    words=$(_vitrine_values "$help" "$previous" && echo .)
    if [[ $words != . ]]; then
        words=${words%.}
        # In a list such as color,normal only the last item is completed.
        kept=${current%"${current##*,}"}
    elif [[ $current == -* ]]; then
        words=$(awk '/^  -/ { sub(/,$/, "", $1); print $1; if ($2 ~ /^--/) print $2 }' <<<"$help")
    elif [[ ! $command ]]; then
        words=$commands
    else
        words=
    fi
    mapfile -t COMPREPLY < <(compgen -P "$kept" -W "$words" -- "${current#"$kept"}")
}

complete -o default -F _vitrine vitrine
