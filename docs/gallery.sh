#!/bin/sh
# Draws the pictures of the README and the manual again.
set -e
cd "$(dirname "$0")/.."

draw() {
	picture=$1 model=$2
	shift 2
	go run ./cmd/csg run "examples/$model.csgs" -o "docs/images/$picture.png" --quiet --size 360x270 "$@"
}

draw knob knob --size 720x480
draw solid gears --perspective
draw xray enclosure --style xray
draw section jar --section y=0
draw shadows vase --shadows
draw colors nametag --size 600x300
draw lines bracket --style lines --view iso
