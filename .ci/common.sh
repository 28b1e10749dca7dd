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
# Hundreds of tests start the command, and without bytecode each would compile it anew.
unset PYTHONDONTWRITEBYTECODE
# Most of what pip installs here is never imported, so bytecode is made on first use.
export PIP_COMPILE=0
# On Windows, the commands of a virtual environment are in Scripts.
export PATH="$checkout/.venv/bin:$checkout/.venv/Scripts:$tools/bin:$PATH"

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

# Installs conda-forge's Python of the version $1, in $tools/python-$1.
conda_python() { conda_install "python-$1" "python=$1" pip; }

# Makes $1 a command that runs the remaining words, and then its own arguments.
add_command() {
  local file=$tools/bin/$1
  shift
  printf '#!/usr/bin/env bash\nexec %s "$@"\n' "${*@Q}" >"$file.$$"
  chmod +x "$file.$$"
  # Another step may be running the command, so it is replaced in one move.
  mv "$file.$$" "$file"
}

# On Linux and macOS its Python is a link, which may lead to one that has been removed.
has_venv() { [[ -e .venv/bin/python || -d .venv/Scripts ]]; }

# Makes .venv as the README does, with any further extras that are named. An extra is
# installed again only after pyproject.toml has changed.
need_venv() {
  local extra missing=
  has_venv || python3 -m venv --clear .venv
  for extra in dev "$@"; do
    cmp -s pyproject.toml ".venv/$extra.toml" || missing+=,$extra
  done
  [[ $missing ]] || return 0
  python -m pip install -qe ".[${missing#,}]"
  for extra in dev "$@"; do cp pyproject.toml ".venv/$extra.toml"; done
}

# Debian 12's Node.js is too old to build editors/.
need_node() {
  if [[ $(node --version 2>/dev/null) != v[2-9]?.* ]]; then
    conda_install node nodejs=22
    PATH="$tools/node/bin:$PATH"
  fi
}

# Unpacks the sdist that .ci/release built, as the folder $1.
unpack_sdist() {
  mkdir -p "$1"
  tar -xf "$checkout"/dist/cstfmt-*.tar.gz --strip-components=1 -C "$1"
}

# Several steps test one build. After an edit, run .ci/release again.
need_release() {
  need_venv
  [[ -d dist/playground ]] || .ci/release
}

# The path of the release's compiled wheel for the Python $1.
compiled_wheel() {
  ls "$checkout"/dist/*-"$("$1" -c 'import sys; print("cp%d%d" % sys.version_info[:2])')"-*.whl
}
