# Bash completion for recurve. It asks the command itself, so the two cannot differ.

_recurve() {
  local program=${1/#\~\//$HOME/} word=$2 previous=$3 command=${COMP_WORDS[1]} words row
  COMPREPLY=()
  # Bash splits --name=value into three words.
  if [[ $previous == = ]]; then previous=${COMP_WORDS[COMP_CWORD - 2]}; fi
  if [[ $word == = ]]; then word=; fi

  if ((COMP_CWORD == 1)); then
    words="--help --version $("$program" --help 2>/dev/null | sed -n 's/^  \([a-z]*\) .*/\1/p')"
  else
    local options
    options=$("$program" "$command" --help 2>/dev/null |
      sed -n -E '/^Options:/,$s/^(  (-.), |      )(--[^ ]+) ?([^ ]*).*/\3 \2 =\4/p')
    [[ $previous == -* ]] && row=$(grep -E -e '=.' <<<"$options" | sed 's/^/ /' |
      grep -F -e " $previous ")
    if [[ $row && ! ($row == *=\[* && $word == -*) ]]; then
      # With no operands nothing is run, and an option with fixed choices lists them in its error.
      # Words in capitals are patterns.
      words=$("$program" "$command" "$previous" '' 2>&1 </dev/null |
        sed -n -E 's/.*expected (([^ ,]+, )*[^ ,]+) or ([^ ,]+), not .*/\1 \3/p' |
        tr -s ', ' '\n' | grep -v '[[:upper:]]')
    elif [[ $word == -* ]]; then
      words=$(cut -d ' ' -f 1 <<<"$options")
    fi
  fi
  # Where nothing is offered, file names are.
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}

complete -o default -F _recurve recurve
