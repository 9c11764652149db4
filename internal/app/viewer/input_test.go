package viewer

import (
	"context"
	"math"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

// A spot is a place on the canvas, in pixels from its middle.
type spot struct{ X, Y float64 }

func (p tab) middle() spot {
	return evaluate[spot](p, `(({x, y, width, height}) => ({X: x + width / 2, Y: y + height / 2}))(
		document.getElementById("canvas").getBoundingClientRect())`)
}

func dispatch[P any](p tab, command cdp.Command[P, cdp.Empty], params P) {
	p.Helper()
	p.do(chromedp.Func(func(ctx context.Context, t *chromedp.Target) error {
		_, err := cdp.Call(ctx, t, command, params)
		return err
	}))
}

const ctrl, shift = 2, 8

var (
	left      = input.DispatchMouseEventParams{Button: "left", Buttons: 1}
	shiftLeft = input.DispatchMouseEventParams{Button: "left", Buttons: 1, Modifiers: shift}
	right     = input.DispatchMouseEventParams{Button: "right", Buttons: 2}
	middle    = input.DispatchMouseEventParams{Button: "middle", Buttons: 4}
)

func (p tab) mouse(event input.DispatchMouseEventParams, kind input.DispatchMouseEventType, at spot) {
	p.Helper()
	origin := p.middle()
	event.Type, event.X, event.Y = kind, origin.X+at.X, origin.Y+at.Y
	dispatch(p, input.DispatchMouseEvent, event)
}

func (p tab) drag(button input.DispatchMouseEventParams, from, to spot) {
	p.Helper()
	p.mouse(button, "mousePressed", from)
	p.mouse(button, "mouseMoved", to)
	button.Buttons = 0
	p.mouse(button, "mouseReleased", to)
}

// wheel has a DeltaX only because Chromium wants one, and a zero would not be sent.
func (p tab) wheel(pixels float64, modifiers int64, at spot) {
	p.Helper()
	p.mouse(input.DispatchMouseEventParams{DeltaX: 1, DeltaY: pixels, Modifiers: modifiers}, "mouseWheel", at)
}

// touch puts fingers down at the first places, moves them through the others, and lifts them.
func (p tab) touch(places ...[]spot) {
	p.Helper()
	origin, kind := p.middle(), input.DispatchTouchEventType("touchStart")
	for _, fingers := range places {
		event := input.DispatchTouchEventParams{Type: kind}
		for i, at := range fingers {
			event.TouchPoints = append(event.TouchPoints, &input.TouchPoint{X: origin.X + at.X, Y: origin.Y + at.Y, ID: new(float64(i))})
		}
		dispatch(p, input.DispatchTouchEvent, event)
		kind = "touchMove"
	}
	dispatch(p, input.DispatchTouchEvent, input.DispatchTouchEventParams{Type: "touchEnd", TouchPoints: []*input.TouchPoint{}})
}

func TestMovingTheCamera(t *testing.T) {
	const quarterTurn = 225 // pixels
	p := newTab(t, block)
	for _, c := range []struct {
		name          string
		move          func()
		width, height float64 // in millimetres of the first picture
		at            spot
	}{
		{"drag across", func() { p.drag(left, spot{}, spot{quarterTurn, 0}) }, 10, 5, spot{}},
		{"drag down past the top", func() { p.drag(left, spot{0, -100}, spot{0, 200}) }, 20, 10, spot{}},
		{"drag with Shift", func() { p.drag(shiftLeft, spot{}, spot{40, -30}) }, 20, 5, spot{40, -30}},
		{"right button", func() { p.drag(right, spot{}, spot{-40, 30}) }, 20, 5, spot{-40, 30}},
		{"middle button", func() { p.drag(middle, spot{}, spot{40, 30}) }, 20, 5, spot{40, 30}},
		{"wheel", func() { p.wheel(500*math.Ln2, 0, spot{200, 100}) }, 10, 2.5, spot{100, 50}},
		{"pinch on a touchpad", func() { p.wheel(100*math.Ln2, ctrl, spot{}) }, 10, 2.5, spot{}},
		{"arrows", func() { p.press("canvas", strings.Repeat(kb.ArrowLeft, 9)) }, 10, 5, spot{}},
		{"Shift and an arrow", func() { p.do(chromedp.KeyEvent(kb.ArrowUp, chromedp.KeyModifiers(shift))) }, 20, 5, spot{0, -25}},
		{"one finger", func() { p.touch([]spot{{0, -100}}, []spot{{0, quarterTurn - 100}}) }, 20, 10, spot{}},
		{"two fingers", func() { p.touch([]spot{{-50, 0}, {50, 0}}, []spot{{-10, 60}, {90, 60}}) }, 20, 5, spot{40, 60}},
		{"pinch", func() { p.touch([]spot{{100, 100}, {300, 100}}, []spot{{150, 100}, {250, 100}}) }, 10, 2.5, spot{100, 50}},
	} {
		t.Log(c.name)
		p.press("canvas", "1f")
		c.move()
		if got := p.expectShape(c.width*mm, c.height*mm); math.Hypot(got.X-c.at.X, got.Y-c.at.Y) > 3 {
			t.Errorf("%s: the block is at %v, want %v", c.name, got.spot, c.at)
		}
	}
}

func TestPicking(t *testing.T) {
	p := newTab(t, block)
	expectReading := func(want string) {
		t.Helper()
		p.blot() // waits for the frame
		if got := evaluate[string](p, `document.getElementById("distance").textContent`); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
	p.press("canvas", "1fm")
	t.Log("a drag picks nothing")
	p.drag(shiftLeft, spot{}, spot{20, 0})
	expectReading("Pick the first point")

	t.Log("a shaky click beside a corner picks it, and leaves the camera alone")
	p.press("canvas", "f")
	p.drag(left, spot{-10*mm - 4, -2.5*mm - 6}, spot{-10*mm - 4, -2.5*mm - 3})
	expectReading("Pick the second point")
	p.expectShape(20*mm, 5*mm)
	p.touch([]spot{{10*mm - 3, 2.5*mm - 3}})
	expectReading("20.616 mm · Δx 20 · Δy 0 · Δz 5")

	t.Log("a hidden corner is not picked through the face before it")
	p.save(block + "export behind = box(4, 2, 2).move(y: 9, z: 1.5)")
	p.awaitText("parts", "behind")
	p.drag(left, spot{-2*mm - 7, mm}, spot{-2*mm - 7, mm})
	p.drag(left, spot{5 * mm, mm}, spot{5 * mm, mm})
	expectReading("7.25 mm · Δx 7.25 · Δy 0 · Δz 0")
}
