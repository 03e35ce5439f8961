#!/usr/bin/env bash
# gallery.sh BUILD: draws the pictures in docs/images. Needs ImageMagick, Xvfb and xwd.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
examples=${1:?expected a build folder}/examples
images=$root/docs/images
thumbnail=(-resize 256x144 -strip -define png:compression-level=9)

"$examples/demo" --headless --size 1280x720 --frames 30 --screenshot "$images/demo.png"
convert "$images/demo.png" -alpha off -strip "$images/demo.png"

for folder in "$root"/examples/*/; do
    name=$(basename "$folder")
    if [[ -f $folder/$name.c && $name != demo && $name != triangle && -x $examples/$name ]]; then
        "$examples/$name" --headless --size 768x432 --frames 30 --screenshot "$images/$name.png" >/dev/null
        convert "$images/$name.png" -alpha off "${thumbnail[@]}" "$images/$name.png"
    fi
done

# The triangle has no options, so its window is photographed.
# shellcheck disable=SC2016
"$root/scripts/with-display.sh" bash -c '"$0" & sleep 5; xwd -silent -name "lum triangle"; kill $!' \
    "$examples/triangle" | convert xwd:- "${thumbnail[@]}" "$images/triangle.png"
