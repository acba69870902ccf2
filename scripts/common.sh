# Shared by the scripts and by CI. Everything here prints to standard error only.
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build=$root/build

build_packages=(g++ cmake ninja-build libboost1.81-dev libflint-arb-dev libgmp-dev libmpfr-dev
  libmpc-dev libeigen3-dev libcli11-dev libfmt-dev nlohmann-json3-dev libpng-dev zlib1g-dev
  gnuplot-nox)
test_packages=(libboost-test1.81-dev python3 parallel texlive-latex-base texlive-latex-recommended
  pkg-config git dpkg-dev file)

# Installs those of the named Debian packages that are missing.
install_packages() {
  if ! grep -qsx 'VERSION_CODENAME=bookworm' /etc/os-release; then
    [ -d "$build" ] || echo "This is not Debian 12, so nothing is installed. Needed are: $*" >&2
    return
  fi
  local package missing=() as_root=()
  local installed
  installed=$(dpkg-query -W -f '${db:Status-Status} ${Package}\n' "$@" 2>/dev/null || true)
  for package in "$@"; do
    grep -qxF "installed $package" <<<"$installed" || missing+=("$package")
  done
  [ ${#missing[@]} -gt 0 ] || return 0
  [ "$(id -u)" -eq 0 ] || as_root=(sudo)
  echo "Installing${as_root[*]:+ with sudo}: ${missing[*]}" >&2
  # --no-remove: Boost 1.81's headers displace those of 1.74, which is for the user to decide.
  if ! { "${as_root[@]}" apt-get update -qq &&
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
      apt-get install -qq -y --no-remove --no-install-recommends "${missing[@]}"; } </dev/null >&2; then
    echo "That failed. As root, run: apt-get install ${missing[*]}" >&2
    return 1
  fi
}

# build_target TARGET [CMAKE_OPTION...]. The lock lets parallel jobs share one build.
build_target() {
  local target=$1
  shift
  mkdir -p "$build"
  (
    flock 9
    if [ ! -f "$build/build.ninja" ] && [ ! -f "$build/Makefile" ]; then
      echo "Building in $build; the first time takes about two minutes."
      cmake -S "$root" -B "$build" -G Ninja --log-level=WARNING "$@"
    elif [ $# -gt 0 ]; then
      cmake -S "$root" -B "$build" --log-level=WARNING "$@"
    fi
    cmake --build "$build" --parallel "$(nproc)" --target "$target" |
      sed -u '/^ninja: no work to do/d; /Re-checking globbed/d'
  ) 9>"$build/lock" </dev/null >&2
}
