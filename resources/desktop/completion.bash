# Bash completion for claylight. Commands, options and their values are read from --help, so they cannot go stale.

_claylight_commands() {
    sed -nE '/^Commands:/,/^$/ s/^  ([a-z]+) .*/\1/p' <<<"$1"
}

# Offers the lines of standard input that start with the word being typed, quoted for the shell.
_claylight_offer() {
    local line quoted
    while IFS= read -r line; do
        printf -v quoted %q "$line"
        if [[ -n $line && $quoted == "$current"* ]]; then COMPREPLY+=("$quoted"); fi
    done
}

# The words that an option takes, from its value and description: "y|z ..." or "PRESET  draft, good (default) or best".
_claylight_choices() {
    sed -E 's/ \([^)]*\)//g; s/, or only /, /' <<<"$1" |
        sed -nE 's/^([a-z]+(\|[a-z]+)+) .*/\1/p; s/^[A-Z]+ +(([-a-z0-9]+, )*[-a-z0-9]+,?) or ([-a-z0-9]+).*/\1 \3/p' |
        tr -s '|, ' '\n'
}

_claylight_matcaps() {
    "$program" library list --names 2>/dev/null
}

_claylight() {
    local program=${1/#\~/$HOME} current=$2 previous=$3 words=() word help value
    COMPREPLY=()
    help=$("$program" --help 2>/dev/null) || return
    for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
        _claylight_commands "$help" | grep -qxF -- "$word" || break
        words+=("$word")
        help=$("$program" "${words[@]}" --help 2>/dev/null)
    done
    if [[ $previous =~ ^--[-a-z]+$ ]]; then
        value=$(sed -nE "s/^  (-[a-z], )?$previous ([^ ]+.*)/\2 /p" <<<"$help")
    fi

    if [[ $value == MATCAP\ * && $current != [./~]* && $current != */* ]]; then
        _claylight_offer < <(_claylight_matcaps)
    elif [[ -n $value ]]; then
        _claylight_offer < <(_claylight_choices "$value")
    elif [[ $current == -* ]]; then
        _claylight_offer < <(sed -nE 's/^  (-[a-z], )?(--[-a-z]+).*/\2/p' <<<"$help")
    elif ((COMP_CWORD == ${#words[@]} + 1)); then
        _claylight_offer < <(_claylight_commands "$help")
        if [[ $help == "Usage: claylight ${words[*]} NAME"* ]]; then _claylight_offer < <(_claylight_matcaps); fi
    fi
}

# Where nothing is offered, bash completes file names.
complete -o default -F _claylight claylight
