# What the steps share. Each starts by sourcing this file, which leaves it in the checkout.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
checkout=$PWD

# Outside programs that apt cannot install stay here between runs. It is safe to delete.
tools=${FMT_TOOLS:-$HOME/.cache/cstfmt-tools}
mkdir -p "$tools/bin"

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

export CI=true FMT_SHARED="${FMT_SHARED:-$checkout/../shared}" FMT_CACHE_DIR="$work/cache"
export PATH="$checkout/.venv/bin:$tools/bin:$PATH"

heading() { printf '\n== %s\n' "$*"; }

fail() {
  echo "$0: $*" >&2
  exit 1
}

# Runs a command, and shows what it printed only if it fails.
quietly() {
  "$@" >"$work/log" 2>&1 || {
    cat "$work/log" >&2
    fail "failed: $*"
  }
}

apt_install() {
  local states
  if states=$(dpkg-query -Wf '${db:Status-Status}\n' "$@" 2>/dev/null); then
    grep -qvx installed <<<"$states" || return 0
  fi
  quietly apt-get update
  DEBIAN_FRONTEND=noninteractive quietly apt-get install -y --no-install-recommends "$@"
}

# Has the command after $1 make that folder, unless the same command has done so before.
make_once() {
  local folder=$1
  shift
  if [[ ! -f $folder/.made-by || $(<"$folder/.made-by") != "$*" ]]; then
    rm -rf --one-file-system "$folder"
    quietly "$@"
    echo "$*" >"$folder/.made-by"
  fi
}

# Installs conda-forge's packages in $tools/$1.
conda_install() {
  local folder=$tools/$1
  shift
  command -v micromamba >/dev/null || fail "micromamba is needed, to install $*"
  make_once "$folder" micromamba create -y -p "$folder" --override-channels -c conda-forge "$@"
}

# Makes $1 a command that runs the remaining words, and then its own arguments.
add_command() {
  local file=$tools/bin/$1
  shift
  printf '#!/usr/bin/env bash\nexec %s "$@"\n' "${*@Q}" >"$work/command"
  chmod +x "$work/command"
  mv "$work/command" "$file"
}

install_editable() {
  python3 -m venv .venv
  .venv/bin/pip install -qe '.[dev]'
}

need_venv() { [[ -x .venv/bin/pytest ]] || install_editable; }
