#!/bin/sh
# Builds the page, and drives it in Chromium beside the tool in build/.
set -eu
cd "$(dirname "$0")/../.."
. examples/packages.sh
need_packages chromium python3 ffmpeg
ninja -C build examples/vivid/vivid >/dev/null
examples/web/build.sh build/page.html
VIVID_BUILD=$PWD/build VIVID_TOOL=$PWD/build/examples/vivid/vivid PYTHONPATH=tests/cli \
    python3 -B tests/web/test_page.py "$@"
