// Package atomicfile replaces a file in one step, so that a failure, a full disk
// or a kill leaves the old contents whole.
package atomicfile

import (
	"bufio"
	"crypto/rand"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/rescueroute/rescueroute/internal/notice"
)

// Write gives write a buffered stream, and puts what it wrote at path.
func Write(path string, write func(io.Writer) error) error {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() && !info.IsDir() {
		return stream(path, write) // a pipe or device cannot be replaced
	}
	return Replace(path, func(temp string) error { return stream(temp, write) })
}

// Replace calls fill with the name of an empty file beside path, and renames
// that file to path if fill succeeds.
func Replace(path string, fill func(temp string) error) error {
	target := path
	if linked, err := filepath.EvalSymlinks(path); err == nil {
		target = linked
	}
	temp := filepath.Join(filepath.Dir(target), "."+filepath.Base(target)+"."+rand.Text()[:8]+".part")
	f, err := os.OpenFile(temp, os.O_RDWR|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return describe(path, temp, err)
	}
	defer os.Remove(temp)

	err = fill(temp)
	if old, statErr := os.Stat(target); err == nil && statErr == nil {
		err = f.Chmod(old.Mode().Perm())
	}
	if err == nil {
		err = f.Sync()
	}
	if closeErr := f.Close(); err == nil {
		err = closeErr
	}
	if err == nil {
		err = os.Rename(temp, target)
	}
	return describe(path, temp, err)
}

func stream(path string, write func(io.Writer) error) error {
	f, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	defer f.Close()
	w := bufio.NewWriterSize(f, 1<<18)
	if err := write(w); err != nil {
		return err
	}
	if err := w.Flush(); err != nil {
		return err
	}
	return f.Close()
}

// describe swaps the temporary name in an error for the one that the user knows.
func describe(path, temp string, err error) error {
	if e, ok := errors.AsType[*fs.PathError](err); ok && e.Path == temp {
		return notice.CannotWriteFile(path, e.Err)
	}
	if e, ok := errors.AsType[*os.LinkError](err); ok {
		return notice.CannotWriteFile(path, e.Err)
	}
	return err
}
