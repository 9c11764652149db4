package main

import (
	"context"
	"fmt"

	"github.com/urfave/cli/v2"

	"csg/internal/app/watch"
	"csg/internal/base/diag"
)

// keepBuilding does the job on every change until Ctrl-C, whatever comes of it.
func keepBuilding(c *cli.Context, work job) error {
	stderr := c.App.ErrWriter
	if !c.Bool("quiet") {
		_, _ = fmt.Fprintln(stderr, "watching for changes; Ctrl-C ends") // the builds matter, not this line
	}
	return watch.Loop(c.Context, nil, func(ctx context.Context, read func(string) ([]byte, error)) {
		err := guarded(func() error { return perform(ctx, c, work, read) })
		if err != nil && ctx.Err() == nil {
			diag.Print(stderr, err, wantsColor(stderr))
		}
	})
}
