// Csg builds solid models, and writes them as meshes and pictures.
//
//	csg run model.csgs -o part.stl -o preview.png
//
// The manual is docs/command.md.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"

	"csg/internal/app/progress"
	"csg/internal/base/diag"
)

// The exit statuses.
const (
	statusDone        = 0
	statusFault       = 1
	statusUsage       = 2
	statusInterrupted = 130 // what shells give for Ctrl-C
)

func main() {
	tuneHeap()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop) // a second Ctrl-C ends the process at once
	os.Exit(execute(ctx, os.Args[1:], os.Stdout, os.Stderr))
}

// execute carries out a command line, and returns the exit status.
func execute(ctx context.Context, args []string, stdout, stderr io.Writer) int {
	err := profiled(os.Getenv("CSG_CPUPROFILE"), func() error {
		return recovering(func() error { return dispatch(ctx, args, stdout, stderr) })
	})
	if err == nil {
		return statusDone
	}
	if errors.Is(err, errFound) {
		return statusFault
	}
	if ctx.Err() != nil {
		diag.Print(stderr, errors.New("interrupted: no file was written"), wantsColor(stderr))
		return statusInterrupted
	}
	diag.Print(stderr, err, wantsColor(stderr))
	if errors.As(err, &usageError{}) {
		return statusUsage
	}
	return statusFault
}

// recovering turns a panic into an error, unless a traceback is asked for.
func recovering(work func() error) (err error) {
	if os.Getenv("GOTRACEBACK") != "" {
		return work()
	}
	defer func() {
		if cause := recover(); cause != nil {
			err = diag.Diagnostic{
				Message: fmt.Sprint("a bug in csg stopped the run: ", cause),
				Hint:    "please report it with the model; GOTRACEBACK=all shows where it happened",
			}
		}
	}()
	return work()
}

func wantsColor(w io.Writer) bool {
	return progress.IsTerminal(w) && os.Getenv("NO_COLOR") == ""
}
