// Bench times csg beside other modelers, and prints a Markdown table.
//
//	go run ./internal/app/bench [FLAG…] ["NAME=COMMAND {in} {out}"…] [FILE.csg…]
//
// It builds csg from the clone that it is run in, writes the generated workloads
// as flat OpenSCAD files, and has each modeler turn them into STL. The method and
// the results are in docs/performance.md.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"math"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"
)

const usage = `usage: bench [FLAG…] ["NAME=COMMAND {in} {out}"…] [FILE.csg…]

Each COMMAND is another modeler, which reads the .csg file {in} and writes the STL file {out}.
It is split at spaces, and no shell runs it. Each FILE is timed after the generated workloads.
`

type options struct {
	scale     float64
	runs      int
	timeout   time.Duration
	csg       string // a binary, or "" to build one
	keep      string // a folder for the workloads, or "" for a temporary one
	peers     []modeler
	workloads []workload
}

func main() {
	o, err := parseArguments(os.Args[1:], os.Stderr)
	if errors.Is(err, flag.ErrHelp) {
		return
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(2)
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err = bench(ctx, o, os.Stdout)
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func parseArguments(arguments []string, help io.Writer) (options, error) {
	var o options
	flags := flag.NewFlagSet("bench", flag.ContinueOnError)
	flags.Float64Var(&o.scale, "scale", 1, "multiply the geometry of the generated workloads by this `factor`")
	flags.IntVar(&o.runs, "runs", 5, "how often each modeler runs each workload")
	flags.DurationVar(&o.timeout, "timeout", time.Minute, "the longest that one run may take")
	flags.StringVar(&o.csg, "csg", "", "time this `binary` instead of building one")
	flags.StringVar(&o.keep, "keep", "", "leave the generated workloads in this `folder`")
	only := flags.String("only", "", "run only the workloads whose names match this `regexp`")
	flags.SetOutput(io.Discard)
	if err := flags.Parse(arguments); err != nil {
		_, _ = io.WriteString(help, usage+"\n")
		flags.SetOutput(help)
		flags.PrintDefaults()
		return o, err
	}
	if math.IsNaN(o.scale) || o.scale < minScale || o.scale > maxScale {
		return o, fmt.Errorf("-scale must be from %v to %v", minScale, maxScale)
	}
	if o.runs < 1 || o.timeout <= 0 {
		return o, errors.New("-runs and -timeout must be above 0")
	}
	o.workloads = slices.Clone(generated)
	for _, argument := range flags.Args() {
		if err := o.add(argument); err != nil {
			return o, err
		}
	}
	err := o.selectWorkloads(*only)
	return o, err
}

// add takes an argument that is either a modeler or a file.
func (o *options) add(argument string) error {
	if strings.HasPrefix(argument, "-") {
		return fmt.Errorf("%s: flags come before modelers and files", argument)
	}
	extension := filepath.Ext(argument)
	if !strings.EqualFold(extension, ".csg") {
		peer, err := parseModeler(argument)
		o.peers = append(o.peers, peer)
		return err
	}
	name := strings.TrimSuffix(filepath.Base(argument), extension)
	o.workloads = append(o.workloads, workload{name: name, path: argument})
	_, err := os.Stat(argument)
	return err
}

func (o *options) selectWorkloads(pattern string) error {
	only, err := regexp.Compile(pattern)
	if err != nil {
		return fmt.Errorf("-only: %w", err)
	}
	o.workloads = slices.DeleteFunc(o.workloads, func(w workload) bool { return !only.MatchString(w.name) })
	if len(o.workloads) == 0 {
		return fmt.Errorf("-only: no workload matches %q", pattern)
	}
	return nil
}

func bench(ctx context.Context, o options, out io.Writer) error {
	temporary, err := os.MkdirTemp("", "csg-bench-")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(temporary) }()
	csg, err := csgModeler(ctx, o.csg, temporary)
	if err != nil {
		return err
	}
	if o.keep == "" {
		o.keep = temporary
	}
	modelers := append([]modeler{csg}, o.peers...)
	return timeWorkloads(ctx, o, timer{modelers, o.runs, o.timeout, filepath.Join(temporary, "out.stl")}, out)
}

// timeWorkloads prints each row as it is finished. It goes on after a modeler has
// failed or made another volume, and returns all such faults at the end.
func timeWorkloads(ctx context.Context, o options, t timer, out io.Writer) error {
	if _, err := io.WriteString(out, header(t.modelers)); err != nil {
		return err
	}
	var rows [][]result
	var faults []error
	for _, w := range o.workloads {
		path, err := w.file(o.keep, o.scale)
		if err != nil {
			return err
		}
		results := t.compare(ctx, path)
		if ctx.Err() != nil {
			return errors.New("interrupted")
		}
		if _, err := io.WriteString(out, row(w.name, results)); err != nil {
			return err
		}
		rows = append(rows, results)
		faults = append(faults, faultsOf(w.name, t.modelers, results)...)
	}
	_, err := io.WriteString(out, footer(t.modelers, rows))
	return errors.Join(append(faults, err)...)
}

// faultsOf leaves out timeouts, which are results like any other time.
func faultsOf(workload string, modelers []modeler, results []result) (faults []error) {
	for i, r := range results {
		if r.err != nil && !errors.Is(r.err, errTimeout) {
			faults = append(faults, fmt.Errorf("%s on %s: %w", modelers[i].name, workload, r.err))
		}
	}
	return faults
}

// csgModeler builds csg into the folder, unless it is given a binary.
func csgModeler(ctx context.Context, binary, folder string) (modeler, error) {
	if binary == "" {
		binary = filepath.Join(folder, "csg.exe") // Windows needs the extension, and the others ignore it
		if said, err := exec.CommandContext(ctx, "go", "build", "-o", binary, "csg/cmd/csg").CombinedOutput(); err != nil {
			return modeler{}, fmt.Errorf("cannot build csg; run this in a clone, or give -csg: %w\n%s", err, said)
		}
	}
	_, err := exec.LookPath(binary)
	return modeler{"csg", []string{binary, "run", "{in}", "-o", "{out}"}}, err
}
