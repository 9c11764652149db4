package progress

import (
	"fmt"
	"sync"
	"sync/atomic"
	"time"
)

// A Clock shows the current stage and the elapsed time of work whose length is not
// known.
type Clock struct {
	stage atomic.Pointer[string]
	stop  chan struct{}
	group sync.WaitGroup
}

// Clock starts a clock. It shows nothing if it is stopped within the delay.
func (b Bar) Clock(stage string, delay time.Duration) *Clock {
	c := &Clock{stop: make(chan struct{})}
	c.Show(stage)
	start := time.Now()
	c.group.Go(func() {
		for turn, wait := 0, delay; ; turn, wait = turn+1, 200*time.Millisecond {
			select {
			case <-time.After(wait):
				b.draw(fmt.Sprintf("%c %s, %.0f s", `|/-\`[turn%4], *c.stage.Load(), time.Since(start).Seconds()))
			case <-c.stop:
				if turn > 0 {
					b.Erase()
				}
				return
			}
		}
	})
	return c
}

// Show names the next stage.
func (c *Clock) Show(stage string) { c.stage.Store(&stage) }

// Stop erases the clock.
func (c *Clock) Stop() {
	close(c.stop)
	c.group.Wait()
}
