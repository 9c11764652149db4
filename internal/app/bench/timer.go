package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"os"
	"os/exec"
	"slices"
	"strings"
	"time"
)

// volumeTolerance is the relative difference up to which two volumes agree. It
// allows for float32 coordinates, but not for one missing hole among the plate's 2,500.
const volumeTolerance = 1e-5

var (
	errTimeout = errors.New("timed out")
	errVolume  = errors.New("volume differs")
)

// A modeler is a command that turns the file {in} into the file {out}.
type modeler struct {
	name    string
	command []string
}

func parseModeler(argument string) (modeler, error) {
	name, command, _ := strings.Cut(argument, "=")
	if name == "" || !strings.Contains(command, "{in}") || !strings.Contains(command, "{out}") {
		return modeler{}, fmt.Errorf(`%q is neither a .csg file nor "NAME=COMMAND {in} {out}"`, argument)
	}
	m := modeler{name, strings.Fields(command)}
	if _, err := exec.LookPath(m.command[0]); err != nil {
		return modeler{}, fmt.Errorf("%s: %w", name, err)
	}
	return m, nil
}

// commandLine fills in the paths after the command was split, so they may hold spaces.
func (m modeler) commandLine(in, out string) []string {
	paths := strings.NewReplacer("{in}", in, "{out}", out)
	var line []string
	for _, word := range m.command {
		line = append(line, paths.Replace(word))
	}
	return line
}

// A result holds one modeler's runs of one workload. They count only if err is nil.
type result struct {
	seconds   []float64
	peakBytes int64 // the most of any run, or 0 where the system does not tell
	err       error
}

// A timer runs modelers, of which the first is csg.
type timer struct {
	modelers []modeler
	runs     int
	timeout  time.Duration
	output   string // the path for {out}
}

// compare returns a result for each modeler. They take turns, so that a change
// in the machine's load affects them all. One that fails is not run again.
// Each volume is held to the first that was made, which is csg's unless it failed.
func (t timer) compare(ctx context.Context, path string) []result {
	results := make([]result, len(t.modelers))
	var volumes []float64
	for range t.runs {
		for i, m := range t.modelers {
			r := &results[i]
			if r.err != nil {
				continue
			}
			run, err := t.run(ctx, m, path)
			if err != nil {
				r.err = err
				continue
			}
			volumes = append(volumes, run.volume)
			r.err = checkVolume(run.volume, volumes[0])
			r.seconds = append(r.seconds, run.seconds)
			r.peakBytes = max(r.peakBytes, run.peakBytes)
		}
	}
	return results
}

func checkVolume(got, want float64) error {
	if math.Abs(got-want) <= volumeTolerance*math.Abs(want) {
		return nil
	}
	return fmt.Errorf("%w: %.8g, not %.8g", errVolume, got, want)
}

// A measurement describes one run of a whole process.
type measurement struct {
	seconds   float64
	peakBytes int64
	volume    float64
}

func (t timer) run(ctx context.Context, m modeler, path string) (measurement, error) {
	// A modeler that writes nothing must not be credited with the last one's file.
	if err := os.Remove(t.output); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return measurement{}, err
	}
	ctx, cancel := context.WithTimeout(ctx, t.timeout)
	defer cancel()
	line := m.commandLine(path, t.output)
	command := exec.CommandContext(ctx, line[0], line[1:]...)
	command.WaitDelay = time.Second // a child of a killed command may hold its output open

	start := time.Now()
	said, err := command.CombinedOutput()
	seconds := time.Since(start).Seconds()
	if err != nil && errors.Is(ctx.Err(), context.DeadlineExceeded) {
		return measurement{}, errTimeout
	}
	if err != nil {
		return measurement{}, fmt.Errorf("%w: %s", err, bytes.TrimSpace(said))
	}
	volume, err := stlVolume(t.output)
	return measurement{seconds, peakMemory(command.ProcessState), volume}, err
}

func median(values []float64) float64 {
	sorted := slices.Sorted(slices.Values(values))
	return (sorted[(len(sorted)-1)/2] + sorted[len(sorted)/2]) / 2
}
