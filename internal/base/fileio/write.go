// This file writes a set of files whole, or leaves all as they were.

package fileio

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
)

// A File is a path, and the function that writes what it is to hold.
type File struct {
	Path  string
	Write func(io.Writer) error
}

// WriteAll writes each file under a hidden name beside its path, and gives them
// their own names once all are complete. A replaced file keeps its permissions,
// and a symbolic link is followed. Nothing changes if ctx ends first.
func WriteAll(ctx context.Context, files ...File) error {
	drafts := make([]draft, len(files))
	defer func() {
		for _, d := range drafts {
			d.discard()
		}
	}()
	for i, file := range files {
		if err := drafts[i].write(ctx, file); err != nil {
			return failure(file.Path, err)
		}
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	return publishAll(drafts)
}

// CheckWritable finds the plain reasons why path cannot be written, so that a caller
// can refuse before it does long work.
func CheckWritable(path string) error {
	if _, _, err := inspect(path); err != nil {
		return failure(path, err)
	}
	return nil
}

// inspect returns where path leads, and the file there, or nil if there is none.
func inspect(path string) (target string, old fs.FileInfo, err error) {
	old, err = os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		if _, err := os.Stat(filepath.Dir(path)); err != nil {
			return "", nil, fmt.Errorf("there is no folder %s", filepath.Dir(path))
		}
		return path, nil, nil
	case err != nil:
		return "", nil, err
	case !old.Mode().IsRegular():
		return "", nil, errors.New("it is a folder or a device, not a file")
	case old.Mode().Perm()&0o200 == 0:
		return "", nil, errors.New("the file is read-only")
	}
	target, err = filepath.EvalSymlinks(path)
	return target, old, err
}

// failure names the user's path in place of the hidden one.
func failure(path string, err error) error {
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		err = e.Err
	} else if e, ok := errors.AsType[*os.LinkError](err); ok {
		err = e.Err
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}

// A draft is a file that does not have its own name yet.
type draft struct {
	target string
	old    fs.FileInfo // nil if nothing is replaced
	hidden string
	backup string
}

func (d *draft) write(ctx context.Context, file File) (err error) {
	if d.target, d.old, err = inspect(file.Path); err != nil {
		return err
	}
	f, err := os.OpenFile(hiddenBeside(d.target), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	d.hidden = f.Name()
	defer func() {
		if closeErr := f.Close(); err == nil {
			err = closeErr
		}
	}()
	if d.old != nil {
		_ = f.Chmod(d.old.Mode().Perm()) // some file systems have no permissions
	}
	buffer := bufio.NewWriterSize(cancellable{ctx, f}, 256<<10)
	if err := file.Write(buffer); err != nil {
		return err
	}
	return buffer.Flush()
}

func hiddenBeside(path string) string {
	return filepath.Join(filepath.Dir(path), fmt.Sprintf(".csg-%016x.tmp", rand.Uint64()))
}

// publishAll takes the earlier renames back if a later one fails.
func publishAll(drafts []draft) error {
	if len(drafts) == 0 {
		return nil
	}
	d, rest := &drafts[0], drafts[1:]
	if d.old != nil && len(rest) > 0 {
		d.backup = hiddenBeside(d.target)
		_ = os.Link(d.target, d.backup) // without hard links there is no way back, but still no partial file
	}
	if err := os.Rename(d.hidden, d.target); err != nil {
		return failure(d.target, err)
	}
	d.hidden = ""
	if err := publishAll(rest); err != nil {
		return errors.Join(err, d.withdraw())
	}
	return nil
}

func (d *draft) withdraw() error {
	if d.old == nil {
		return os.Remove(d.target)
	}
	backup := d.backup
	d.backup = "" // if it cannot be put back, it is the only copy
	return os.Rename(backup, d.target)
}

func (d draft) discard() {
	for _, path := range []string{d.hidden, d.backup} {
		if path != "" {
			_ = os.Remove(path)
		}
	}
}

// A cancellable writer fails once its context has ended.
type cancellable struct {
	ctx context.Context
	to  io.Writer
}

func (w cancellable) Write(p []byte) (int, error) {
	if err := w.ctx.Err(); err != nil {
		return 0, err
	}
	return w.to.Write(p)
}
