package progress

import (
	"strings"
	"testing"
	"time"
)

type lines chan string

func (l lines) Write(p []byte) (int, error) {
	l <- string(p)
	return len(p), nil
}

func TestAClockShowsItsStageAndIsErased(t *testing.T) {
	screen := make(lines, 100)
	clock := Bar{screen}.Clock("building", 0)
	if first := <-screen; !strings.Contains(first, "| building, ") {
		t.Errorf("got %q", first)
	}
	clock.Stop()
	close(screen)
	last := ""
	for last = range screen {
	}
	if last != "\r\x1b[K" {
		t.Errorf("it ends with %q", last)
	}
}

func TestQuickWorkShowsNoClock(t *testing.T) {
	screen := make(lines, 100)
	if (Bar{screen}).Clock("building", time.Hour).Stop(); len(screen) > 0 {
		t.Errorf("got %q", <-screen)
	}
}
