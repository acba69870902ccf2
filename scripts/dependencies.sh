# Finds what dependencies.txt lists, and installs or names what is missing. It keeps to bash 3.2,
# which macOS has.

# Debian's Boost versions conflict, so one that cannot be installed is unpacked here.
private_boost=$build/boost

include_folders() {
  local prefix IFS=:
  for prefix in ${CMAKE_PREFIX_PATH-} ${CONDA_PREFIX-} ${HOMEBREW_PREFIX-} \
    ${MULTIZERO_PREFIXES-/usr/local:/usr:/opt/homebrew:/opt/local}; do
    echo "$prefix/include"
  done
  if command -v xcrun >/dev/null; then echo "$(xcrun --show-sdk-path)/usr/include"; fi
}

has_program() { command -v "$1" >/dev/null; }

has_latex() { has_program kpsewhich && kpsewhich "$1" >/dev/null; }

has_module() { "$python" -c "import importlib.util, sys; sys.exit(not importlib.util.find_spec('$1'))" 2>/dev/null; }

has_python_headers() {
  [ -f "$("$python" -c 'import sysconfig; print(sysconfig.get_path("include"))' 2>/dev/null)/Python.h" ]
}

has_header() {
  local folder header
  while read -r folder; do
    for header in "$@"; do
      if compgen -G "$folder/$header" >/dev/null; then return 0; fi
    done
  done <<<"$(include_folders)"
  return 1
}

has_boost() {
  local folder version
  while read -r folder; do
    version=$(sed -n 's/^#define BOOST_VERSION //p' "$folder/boost/version.hpp" 2>/dev/null) || true
    if [ "${version:-0}" -ge "$1" ]; then return 0; fi
  done <<<"$(include_folders && echo "$private_boost/usr/include")"
  return 1
}

# Prints the rows of these groups whose probe fails.
missing_rows() {
  local row group name probe rest words
  sed '/^#/d; s/ *| */|/g' "$root/scripts/dependencies.txt" | while read -r row; do
    IFS='|' read -r group name probe rest <<<"$row"
    [[ " $* " == *" ${group%\?} "* ]] || continue
    read -ra words <<<"$probe"
    "has_${words[0]}" "${words[@]:1}" || echo "$row"
  done
}

# name_missing ROWS
name_missing() {
  local column=5 manager names choices
  echo "Not found: $(cut -d'|' -f2 <<<"$1" | paste -sd, - | sed 's/,/, /g')."
  if has_program apt-get; then
    names=$(cut -d'|' -f4 <<<"$1" | while read -ra choices; do
      offered_package "${choices[@]}" || echo "${choices[0]%%>=*}"
    done | uniq | paste -sd' ' -)
    echo "  sudo apt install $names"
  fi
  for manager in "brew install" "sudo dnf install" "conda install -c conda-forge"; do
    names=$(cut -d'|' -f$column <<<"$1" | sed '/^-$/d' | uniq | paste -sd' ' -)
    [ -z "$names" ] || echo "  $manager $names"
    column=$((column + 1))
  done
  echo "Name any other prefix that holds them in CMAKE_PREFIX_PATH."
}

# Prints the first package that apt offers among some NAME or NAME>=VERSION.
offered_package() {
  local choice pattern least package version
  for choice in "$@"; do
    pattern=${choice%%>=*}
    least=0
    [ "$pattern" = "$choice" ] || least=${choice#*>=}
    for package in $(apt-cache pkgnames "${pattern%%\?*}" | sort -rV); do
      # shellcheck disable=SC2053
      [[ $package == $pattern ]] || continue
      version=$(LC_ALL=C apt-cache policy "$package" | sed -n 's/^ *Candidate: \([0-9]*:\)\{0,1\}//p')
      if [[ $version == [0-9]* ]] && dpkg --compare-versions "$version" ge "$least"; then
        echo "$package"
        return 0
      fi
    done
  done
  return 1
}

# unpack_package PACKAGE FOLDER. The folder appears whole or not at all.
unpack_package() {
  local scratch status=0
  mkdir -p "$build"
  scratch=$(mktemp -d "$build/unpacking.XXXXXX")
  (cd "$scratch" && apt-get download -qq -o APT::Sandbox::User="$(id -un)" "$1" &&
    dpkg-deb --extract ./*.deb tree && { [ -d "$2" ] || mv tree "$2"; }) || status=$?
  rm -rf "$scratch"
  return $status
}

apt_as_root() {
  local command=(env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=600 "$@")
  if [ "$(id -u)" -eq 0 ]; then "${command[@]}"; else has_program sudo && sudo "${command[@]}"; fi
}

# install_with_apt ROWS
install_with_apt() {
  local group name probe offers rest choices package packages=()
  local install=(install --no-remove --no-install-recommends)
  echo "Looking for packages of: $(cut -d'|' -f2 <<<"$1" | paste -sd, - | sed 's/,/, /g')."
  # One unreachable source fails the update, yet the others may well be enough.
  apt_as_root update </dev/null || true
  while IFS='|' read -r group name probe offers rest; do
    read -ra choices <<<"$offers"
    if ! package=$(offered_package "${choices[@]}"); then
      echo "apt offers no package of $name; it was asked for: $offers"
    elif [[ $probe == boost* ]] && ! apt-get --simulate "${install[@]}" "$package" &>/dev/null; then
      echo "Installing $package would remove other packages, so it is unpacked in $private_boost."
      unpack_package "$package" "$private_boost" </dev/null || true
    elif [[ " ${packages[*]-} " != *" $package "* ]]; then
      packages+=("$package")
    fi
  done <<<"$1"
  [ ${#packages[@]} -gt 0 ] || return 0
  echo "Installing: ${packages[*]}"
  apt_as_root "${install[@]}" -y "${packages[@]}" </dev/null ||
    echo "That failed. As root, run: apt-get ${install[*]} ${packages[*]}"
}

refuse_without_programs() {
  if grep -qE '^[a-z]*\|[^|]*\|(program|latex|module)' <<<"$still_missing"; then
    name_missing "$still_missing" >&2
    return 1
  fi
}

# require GROUP... Sets `still_missing` to the rows that it could not provide. A library may lie
# where only CMake finds it, so the build has the last word on those.
require() {
  local missing
  missing=$(missing_rows "$@")
  # What is optional is tried until a build stands, so that a user without root is not asked forever.
  if [ -f "$build/configured" ] && [ "$*" = "build program" ]; then
    missing=$(sed '/^[a-z]*?/d' <<<"$missing")
  fi
  if [ -n "$missing" ] && has_program apt-get; then
    install_with_apt "$missing" >&2
    hash -r
    missing=$(missing_rows "$@")
  fi
  still_missing=$missing
  refuse_without_programs
}
