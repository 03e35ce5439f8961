#!/usr/bin/env bash
# Examples in real windows, as the X server shows them.
set -u
# shellcheck source=tests/tools/checks.sh
source "$(dirname "${BASH_SOURCE[0]}")/../tools/checks.sh"

# A choice by priority would warn that the device is a software one.
export LUM_BACKEND=${backends[-1]}

# eventually COMMAND...: tries until it succeeds, for as long as the example runs.
eventually() {
    local deadline=$((SECONDS + 60))
    until "$@" >attempt.log 2>&1; do
        if ((SECONDS > deadline)) || ! kill -0 "${started[0]}"; then
            cat attempt.log example.log
            return 1
        fi
        sleep 0.2
    done
}

start() {
    "$@" 2>example.log &
    started=($!)
}

# A switch of backend replaces the window, so it is always found by its title.
window() {
    xdotool search --onlyvisible --limit 1 --name "$1"
}

grab() {
    local id
    id=$(window "$1") && xwd -silent -id "$id" | convert xwd:- png24:window.png
}

# shows TITLE FILE
shows() {
    grab "$1" && agree "$2" window.png
}

# shows_pixel TITLE X Y COLOUR
shows_pixel() {
    grab "$1" && has_pixel window.png "$2" "$3" "$4"
}

# press TITLE KEY
press() {
    xdotool windowfocus --sync "$(window "$1")" key "$2"
}

# quits TITLE: Escape ends the example in good order.
quits() {
    local status=0
    press "$1" Escape || kill "${started[0]}"
    wait "${started[0]}" || status=$?
    started=()
    cat example.log
    ((status == 0))
}

quits_silently() {
    quits "$1" && [[ ! -s example.log ]]
}

# The demo starts on one backend, and B takes it through them all and back. Each is seen as it takes
# over, and after a resize.
demo=("$EXAMPLES/demo" --frames 2)
sizes=(224x126 180x140)
for size in "${sizes[@]}"; do
    check "the demo, headless, at $size" silent "${demo[@]}" --headless --size "$size" --screenshot "$size.png"
done
start "${demo[@]}" --hold --size "${sizes[0]}"
check "the demo's title has a backend and a time" eventually window '^lum demo - [a-z0-9]+ - [0-9.]+ ms'
seen=()
for turn in "${!backends[@]}"; do
    read -r _ _ _ backend _ < <(xdotool getwindowname "$(window '^lum demo')")
    seen+=("$backend")
    title="^lum demo - $backend "
    before=${sizes[turn % 2]} after=${sizes[(turn + 1) % 2]}
    check "$backend: the window shows the headless picture" eventually shows "$title" "$before.png"
    xdotool windowsize "$(window "$title")" "${after%x*}" "${after#*x}"
    check "$backend: and so it does after a resize" eventually shows "$title" "$after.png"
    if ((${#backends[@]} > 1)); then
        press "$title" b
        others=$(printf '%s\n' "${backends[@]}" | grep -vx "$backend" | paste -sd '|')
        check "B leaves $backend" eventually window "^lum demo - ($others) "
    fi
done
check "B comes back to the first backend" eventually shows "^lum demo - ${seen[0]} " "$after.png"
check "B has visited every backend" \
    test "$(printf '%s\n' "${seen[@]}" | sort)" = "$(printf '%s\n' "${backends[@]}" | sort)"
check "the demo ends with no message" quits_silently '^lum demo'

# It has no key to quit by. Blue is the top corner, and red the bottom left.
for backend in "${backends[@]}"; do
    start env LUM_BACKEND="$backend" "$EXAMPLES/triangle"
    check "$backend: the triangle is upright" \
        eventually shows_pixel '^lum triangle' 480 140 '[0-9] [0-9] 2[45][0-9] 255'
    check "... with red on the left" has_pixel window.png 246 402 '2[45][0-9] [0-9] [0-9] 255'
    kill "${started[0]}"
    wait "${started[0]}"
    check "... and no message" test ! -s example.log
done

# save COLOUR: as editors do, by replacing the file.
save() {
    printf 'out vec4 pixel;\nvoid main() { pixel = %s; }\n' "$1" >new.frag
    mv new.frag toy.frag
}
save 'vec4(1, 0, 0, 1)'
start "$EXAMPLES/reload" --frames 1 --hold --size 64x64 toy.frag
check "reload shows the file" eventually shows_pixel '^lum reload' 9 9 '255 0 0 255'
save 'vec4(0, 1, 0, 1)'
check "reload shows what is saved" eventually shows_pixel '^lum reload' 9 9 '0 255 0 255'
save 'typo'
check "reload reports an error" eventually grep 'toy.frag:2: error.*typo' example.log
check "... and keeps the program" shows_pixel '^lum reload' 9 9 '0 255 0 255'
save 'vec4(0, 0, 1, 1)'
check "reload goes on after it" eventually shows_pixel '^lum reload' 9 9 '0 0 255 255'
check "reload ends well" quits '^lum reload'

main='^lum two-windows - ' second='from above'
check "two-windows, headless" silent "$EXAMPLES/two-windows" --headless --size 160x90 --screenshot side.png
for backend in "${backends[@]}"; do
    start "$EXAMPLES/two-windows" --frames 1 --hold --size 160x90 --backend "$backend"
    check "$backend: a second window opens" eventually window "$second"
    xdotool windowmove "$(window "$second")" 200 0
    check "$backend: the first shows its view" eventually shows "$main" side.png
    if [[ -e above.png ]]; then
        check "$backend: the second shows the same as before" eventually shows "$second" above.png
    else
        check "$backend: the second shows the table" eventually shows_pixel "$second" 200 200 '1[0-9]{2} 1[0-9]{2} 1[0-9]{2} 255'
        cp window.png above.png
    fi
    check "$backend: two-windows ends with no message" quits_silently "$main"
done

title='^lum interactive-triangle'
start "$EXAMPLES/interactive-triangle" --frames 1 --hold --size 100x100
check "interactive-triangle starts with its corner empty" eventually shows_pixel "$title" 88 88 '20 23 33 255'
xdotool mousemove --window "$(window "$title")" 95 95 mousedown 1
check "... and a click pulls the yellow vertex there" eventually shows_pixel "$title" 88 88 '2[0-9]{2} [12][0-9]{2} [0-9]{2} 255'
xdotool mouseup 1
check "... and it ends with no message" quits_silently "$title"
finish
