#!/bin/sh
# sh build.sh install [--prefix DIR]
# shellcheck source=tools/release/common.sh
. "$(dirname "$0")/common.sh"

read_target "$@"
install_under "$target"
case :$PATH: in
    *":${prefix%/}/bin:"*) ;;
    *) [ -n "${DESTDIR-}" ] || say "installed; add ${prefix%/}/bin to PATH" ;;
esac
