package main

import (
	"context"
	"fmt"

	"github.com/urfave/cli/v2"

	"csg/internal/app/watch"
	"csg/internal/base/diag"
)

// keepBuilding does the job on every change until Ctrl-C, also after it has failed.
func keepBuilding(c *cli.Context, work job) error {
	stderr := c.App.ErrWriter
	if !c.Bool("quiet") {
		_, _ = fmt.Fprintln(stderr, "watching for changes; Ctrl-C ends") // a failure to print must not stop the builds
	}
	return watch.Loop(c.Context, nil, func(ctx context.Context, read func(string) ([]byte, error)) {
		err := recovering(func() error { return perform(ctx, c, work, read) })
		if err != nil && ctx.Err() == nil {
			diag.Print(stderr, err, wantsColor(stderr))
		}
	})
}
