package main

import (
	"fmt"
	"os"
	"os/exec"
	"strings"
)

// run returns what a tool prints, without the last line end.
func run(environment []string, tool string, args ...string) (string, error) {
	command := exec.Command(tool, args...)
	command.Env, command.Stderr = append(os.Environ(), environment...), os.Stderr
	output, err := command.Output()
	if err != nil {
		return "", fmt.Errorf("%s %s: %w", tool, args[0], err)
	}
	return strings.TrimSuffix(string(output), "\n"), nil
}

// committedFiles reads what git tracks under the paths, so that no stray file is shipped.
func committedFiles(paths ...string) ([]file, error) {
	list, err := run(nil, "git", append([]string{"ls-files", "-z", "--error-unmatch"}, paths...)...)
	if err != nil {
		return nil, fmt.Errorf("run this at the top of a git clone: %w", err)
	}
	var files []file
	for name := range strings.SplitSeq(strings.TrimSuffix(list, "\x00"), "\x00") {
		data, err := os.ReadFile(name)
		if err != nil {
			return nil, err
		}
		files = append(files, file{name, data, plain})
	}
	return files, nil
}
