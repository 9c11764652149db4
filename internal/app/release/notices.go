package main

import (
	"fmt"
	"io/fs"
	"os"
	"regexp"
	"runtime/debug"
	"strings"
)

// The licence of the Go fonts is in their README.
var noticePath = regexp.MustCompile(`(^|/)(LICEN[CS]E|COPYING|NOTICE|PATENTS)[^/]*$|^font/gofont/ttfs/README$`)

// notices gathers the licences of Go and of the modules that a binary holds.
func notices(modules []*debug.Module) (file, error) {
	all, err := goNotice()
	if err != nil {
		return file{}, err
	}
	for _, m := range modules {
		dir, err := run(nil, "go", "list", "-m", "-f", "{{.Dir}}", m.Path)
		if err != nil {
			return file{}, err
		}
		text, err := moduleNotices(m.Path+" "+m.Version, os.DirFS(dir))
		if err != nil {
			return file{}, err
		}
		all += text
	}
	return file{"NOTICES", []byte(all), plain}, nil
}

func goNotice() (string, error) {
	root, err := run(nil, "go", "env", "GOROOT")
	if err != nil {
		return "", err
	}
	return notice("Go", os.DirFS(root), "LICENSE")
}

func moduleNotices(title string, module fs.FS) (all string, err error) {
	err = fs.WalkDir(module, ".", func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || !noticePath.MatchString(path) {
			return err
		}
		text, err := notice(title, module, path)
		all += text
		return err
	})
	if err == nil && all == "" {
		err = fmt.Errorf("%s has no licence file", title)
	}
	return all, err
}

func notice(title string, source fs.FS, path string) (string, error) {
	text, err := fs.ReadFile(source, path)
	return fmt.Sprintf("==== %s: %s ====\n\n%s\n\n", title, path, strings.TrimSpace(string(text))), err
}
