# shellcheck shell=bash
# Bash completion for basalt. The options come from its own help, so they cannot drift.
_basalt() {
    local current=${COMP_WORDS[COMP_CWORD]} words
    COMPREPLY=()
    case ${COMP_WORDS[COMP_CWORD - 1]} in
    --dialect) words='tinycat tinybc tcbasic microsoft ecma55 gwbasic qbasic' ;;
    --encoding) words='UTF-8 UTF-16 WINDOWS-1252 CP850 CP437 ISO-8859-1' ;;
    --speed) words='auto max xt' ;;
    --machine) words='vga pcjr tandy 486' ;;
    --target) words='linux windows web' ;;
    --codepage) words='437 737 850 852 866' ;;
    -e | --entry | --start | --step | --drive | --break | --skip-pass | --ir-after | --memory | --budget) return ;;
    -o | --output | --header | --depfile | --with)
        mapfile -t COMPREPLY < <(compgen -f -- "$current")
        return
        ;;
    *)
        if [[ $current == -* ]]; then
            words=$("${COMP_WORDS[0]}" --help | grep -oE ' --?[a-z][a-z-]*' | sort -u)
        else
            mapfile -t COMPREPLY < <(compgen -o plusdirs -f -X '!*.[bB][aA][sS]' -- "$current")
            ((COMP_CWORD > 1)) || words='run build emit check list renum'
        fi
        ;;
    esac
    mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen -W "${words:-}" -- "$current")
}
complete -o filenames -F _basalt basalt
