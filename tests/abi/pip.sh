#!/bin/sh
# Installs the Python package as a user does, and runs it outside the checkout. By default that is
# a wheel of the last commit, from its git URL, not optimised. With --all, each other way too.
set -eu
cd "$(dirname "$0")/../.."
. examples/packages.sh
need_packages gcc libc6-dev git python3-venv python3-pip python3-setuptools python3-wheel \
    python3-build python3-mypy python3-matplotlib

root=$PWD
url="git+file://$root@$(git rev-parse HEAD)#subdirectory=examples/python"
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
unset VIVID_LIBRARY PYTHONPATH
export CFLAGS=-O0
/usr/bin/python3 -m venv --system-site-packages --without-pip venv
cat >use.py <<'END'
import sys
import vivid
curve = vivid.Curve(vivid.Display(1000, 0.05), scene=5)
assert round(curve.map_codes([923, 923, 923]).Y, 4) == 736.9986  # doc/algorithm.md's example
with open("/proc/self/maps") as maps:
    assert {line.split()[-1].startswith(sys.prefix) for line in maps if "libvivid" in line} == {True}
END

pip() {
    command=$1
    shift
    venv/bin/python -m pip "$command" --quiet --no-index --no-cache-dir --no-build-isolation "$@"
}

try() {
    pip install --force-reinstall "$1"
    venv/bin/python use.py
}

pip wheel "$url"
try libvivid-*-py3-none-*.whl
venv/bin/python -m mypy --strict use.py
cp "$root/examples/python/variants.py" .
venv/bin/python variants.py variants.png
test -s variants.png

if [ "${1-}" = --all ]; then
    try "$url"
    git clone --quiet "$root" clone
    try clone/examples/python
    venv/bin/python -m build --no-isolation --sdist --outdir . clone/examples/python >/dev/null
    rm -rf clone
    try libvivid-*.tar.gz
fi
