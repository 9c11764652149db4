package progress

import (
	"errors"
	"io"
	"strings"
	"testing"
)

func TestTheBarIsErasedBeforeTextAndAtTheEnd(t *testing.T) {
	var screen strings.Builder
	bar := Bar{&screen}
	err := bar.During("drawing", 1, 4, func() error {
		_, err := io.WriteString(bar.Above(&screen), "hello\n")
		return err
	})
	if want := "\r\x1b[Kdrawing [######------------------] 2/4\r\x1b[Khello\n\r\x1b[K"; err != nil || screen.String() != want {
		t.Errorf("got %q, %v; want %q", screen.String(), err, want)
	}
}

func TestNothingIsShownOutsideATerminal(t *testing.T) {
	var pipe strings.Builder
	if err := On(&pipe).During("drawing", 0, 2, func() error { return io.EOF }); !errors.Is(err, io.EOF) || pipe.Len() > 0 {
		t.Errorf("got %q, %v", pipe.String(), err)
	}
}
