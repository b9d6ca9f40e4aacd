# shellcheck shell=bash
# Set-up that the scripts share. Sourcing this moves to the top of the checkout.
#   KINKSWEEP_NO_INSTALL=1   never install a system package
#   KINKSWEEP_VENV=FOLDER    the Python environment, instead of .venv

script=$(realpath "$0")
cd "$(dirname "${BASH_SOURCE[0]}")/../.." || exit 1
venv=${KINKSWEEP_VENV:-$PWD/.venv}

build_packages=(
  g++ cmake ninja-build libopenmpi-dev openmpi-bin libhdf5-openmpi-dev libboost-dev
  libboost-program-options-dev libtomlplusplus-dev libfmt-dev nlohmann-json3-dev zlib1g-dev
  python3-venv
)
test_packages=(
  libgtest-dev libgmock-dev librapidcheck-dev hdf5-tools shellcheck git dpkg-dev file strace
  iproute2 locales
)

say() { printf '==> %s\n' "$*" >&2; }

fail() {
  printf '%s: %s\n' "$0" "$*" >&2
  exit 1
}

# The comment at the top of the calling script.
usage() { sed -n '2,/^[^#]/s/^# \{0,1\}//p' "$script"; }

refuse_argument() {
  printf '%s: unknown argument "%s"; see %s --help\n' "$0" "$1" "$0" >&2
  exit 2
}

is_installed() { [[ $(dpkg-query -W -f '${db:Status-Status}\n' "$1" 2>/dev/null) =~ ^installed ]]; }

# Tries sudo only for those who may use it: on a cluster, a refused attempt is reported.
can_install() {
  [[ -z ${KINKSWEEP_NO_INSTALL:-} ]] && command -v apt-get >/dev/null || return 1
  ((EUID == 0)) && return 0
  command -v sudo >/dev/null && [[ " $(id -Gn) " =~ \ (sudo|admin|wheel|adm)\  ]] || return 1
  sudo -n true 2>/dev/null || { [[ -t 0 ]] && sudo -v; }
}

apt_get() {
  local as_root=()
  ((EUID == 0)) || as_root=(sudo)
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get -qq -o DPkg::Lock::Timeout=300 "$@" </dev/null >/dev/null
}

# Installs those of the packages that are missing. Where it cannot, it names them and goes on,
# since modules or Spack may provide the same.
need_packages() {
  local package missing=()
  for package in "$@"; do
    is_installed "$package" || missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0
  if ! can_install; then
    say "Cannot install packages here. By their Debian names, these were not found:"
    say "  ${missing[*]}"
    say "Going on, in case modules or Spack provide them (see docs/start/install.md)."
    return 0
  fi
  say "Installing ${missing[*]}"
  apt_get update || say "Some package lists could not be updated."
  apt_get install -y --no-install-recommends "${missing[@]}" ||
    fail "apt-get could not install ${missing[*]}"
}

need_build_packages() { need_packages "${build_packages[@]}" "$@"; }

need_test_packages() { need_build_packages "${test_packages[@]}" "$@"; }

need_lint_packages() { need_test_packages clang-format clang-tidy; }

# Ubuntu offers Chromium only as a snap, which is left to the user.
need_browser() {
  if grep -qsx 'ID=debian' /etc/os-release && ! command -v chromium >/dev/null; then
    need_packages chromium
  fi
}

need_slurm() { need_packages slurm-wlm munge; }

# need_python NAME FILE PIP_ARGUMENT...: runs pip once, and again whenever FILE changes.
need_python() {
  local stamp=$venv/.installed-$1 source=$2
  shift 2
  if [[ ! -x $venv/bin/pip ]]; then
    python3 -m venv "$venv" || fail "python3 -m venv failed; install python3-venv or load Python"
  fi
  if ! cmp -s "$source" "$stamp"; then
    say "Installing $source into $venv"
    "$venv/bin/pip" install --quiet --disable-pip-version-check "$@" ||
      fail "pip could not install what $source names"
    cp "$source" "$stamp"
  fi
}

need_analysis() { need_python analysis analysis/pyproject.toml --editable analysis; }

need_python_tools() { need_python tools scripts/requirements.txt -r scripts/requirements.txt; }

need_site_tools() { need_python site scripts/site-requirements.txt -r scripts/site-requirements.txt; }

# configure PRESET FOLDER [CMAKE_ARGUMENT...]: a folder that exists keeps its generator.
configure() {
  local preset=$1 folder=$2 generator=()
  shift 2
  command -v cmake >/dev/null || fail "cmake is missing; install it or load its module"
  if [[ ! -f $folder/CMakeCache.txt ]] && command -v ninja >/dev/null; then
    generator=(-G Ninja)
  fi
  cmake --preset "$preset" "${generator[@]}" --log-level=WARNING "$@" >/dev/null ||
    fail "CMake could not configure $folder; docs/start/install.md lists what the build needs"
}

# A compiler can take 2 GB, and a login node is shared.
parallel_jobs() {
  local cores
  cores=$(getconf _NPROCESSORS_ONLN)
  echo "${CMAKE_BUILD_PARALLEL_LEVEL:-$((cores < 6 ? cores : 6))}"
}

# build FOLDER [CMAKE_ARGUMENT...]
build() {
  say "Building in $1"
  cmake --build "$@" --parallel "$(parallel_jobs)"
}

# Builds the program and names it in $KINKSWEEP, unless that names one already.
need_program() {
  [[ -z ${KINKSWEEP:-} ]] || return 0
  need_build_packages
  configure release build
  build build --target kinksweep
  export KINKSWEEP=$PWD/build/kinksweep
}

# Open MPI refuses root unless told twice, and a container often has no other user.
allow_mpirun_as_root() {
  if ((EUID == 0)); then
    export OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1
  fi
}
