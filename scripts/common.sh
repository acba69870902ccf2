# Shared by the scripts and by CI. Everything here prints to standard error only.
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build=$root/build
cores=${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc 2>/dev/null || getconf _NPROCESSORS_ONLN)}

# apt's Python packages are for the system's interpreter, whichever comes first on the PATH.
python=python3
if command -v apt-get >/dev/null; then python=/usr/bin/python3; fi
python=${MULTIZERO_PYTHON:-$python}
python_options=(-DMULTIZERO_BUILD_PYTHON=ON "-DPython3_EXECUTABLE=$(command -v "$python" || echo "$python")")

source "$root/scripts/dependencies.sh"

# With paths taken from the root, every checkout shares one cache. The rest is what ccache asks for
# with a precompiled header.
export CCACHE_BASEDIR=$root
export CCACHE_SLOPPINESS=pch_defines,time_macros,include_file_mtime,include_file_ctime

# build_target TARGET [CMAKE_OPTION...], after `require`.
build_target() {
  local target=$1 config options optional
  shift
  options=("$@")
  if has_program ccache; then options+=(-DCMAKE_CXX_COMPILER_LAUNCHER=ccache); fi
  for config in "$private_boost"/usr/lib/*/cmake/Boost-*; do
    if [ -d "$config" ]; then options+=("-DBoost_DIR=$config"); fi
  done
  mkdir -p "$build"
  if [ ! -f "$build/configured" ] && optional=$(grep '^[a-z]*?' <<<"$still_missing"); then
    { echo "The build goes on without these." && name_missing "$optional"; } >&2
  fi
  cmake -DBUILD="$build" -DTARGET="$target" -DJOBS="$cores" \
    -DOPTIONS="$(IFS=';' && echo "${options[*]-}")" -P "$root/scripts/build.cmake" </dev/null |
    { grep --line-buffered -vE '^ninja: no work to do|Re-checking globbed' || true; } >&2 || {
    [ -z "$still_missing" ] || name_missing "$still_missing" >&2
    return 1
  }
}
