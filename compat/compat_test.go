// Package compat tests that the command and the server still do what the released
// ones did: they take the same flags, routes, methods and query parameters, and
// their results have the same fields, of the same types. Additions are allowed.
//
// The lists in testdata were recorded from the released program. To record a new release:
//
//	go test ./compat -record /path/to/rescueroute
package compat

import (
	"bytes"
	"encoding/json"
	"flag"
	"fmt"
	"log"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

var record = flag.String("record", "", "rewrite the lists in testdata from this released `program`")

// The program under test, and the folder that it runs in.
var program, folder string

func TestMain(m *testing.M) {
	flag.Parse()
	var err error
	folder, err = os.MkdirTemp("", "compat")
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(folder)
	if err := setUp(); err != nil {
		log.Panic(err)
	}
	m.Run()
}

// setUp builds the program, and has it import the sample into the folder.
func setUp() error {
	program = *record
	if program == "" {
		program = filepath.Join(folder, "rescueroute.exe")
		if out, err := exec.Command("go", "build", "-o", program, "../cmd/rescueroute").CombinedOutput(); err != nil {
			return fmt.Errorf("go build: %w\n%s", err, out)
		}
	}
	if err := os.CopyFS(folder, os.DirFS("testdata")); err != nil {
		return err
	}
	if _, err := run("sample made"); err != nil {
		return err
	}
	_, err := run("import made/sample.osm --dem made/N30W151.hgt -o region.rrg")
	return err
}

func command(line string) *exec.Cmd {
	cmd := exec.Command(program, strings.Fields(line)...)
	cmd.Dir = folder
	cmd.Env = append(os.Environ(), "RESCUEROUTE_TOKEN=")
	return cmd
}

// run returns what a command line prints on standard output.
func run(line string) ([]byte, error) {
	var stderr bytes.Buffer
	cmd := command(line)
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if err != nil {
		return nil, fmt.Errorf("%s: %w\n%s", line, err, &stderr)
	}
	return out, nil
}

// facts is what one command or request was seen to have, such as "flag --output" or "field plan.site".
// Each fact has a type, which is empty if there is none or if the field was always null.
type facts map[string]string

// addFields adds the path and the type of every field in a decoded JSON value.
func (f facts) addFields(path string, value any) {
	switch v := value.(type) {
	case map[string]any:
		if _, isGeometry := v["coordinates"]; isGeometry {
			f.add(fmt.Sprintf("field %s as %s", path, v["type"]), "")
			return
		}
		f.add("field "+path, "object")
		for name, member := range v {
			f.addFields(path+"."+name, member)
		}
	case []any:
		f.add("field "+path, "array")
		for _, item := range v {
			f.addFields(path+"[]", item)
		}
	case string:
		f.add("field "+path, "string")
	case float64:
		f.add("field "+path, "number")
	case bool:
		f.add("field "+path, "boolean")
	default:
		f.add("field "+path, "")
	}
}

// add notes a fact. One that is seen with several types has them all, as "number string".
func (f facts) add(fact, kind string) {
	kinds := strings.Fields(f[fact] + " " + kind)
	slices.Sort(kinds)
	f[fact] = strings.Join(slices.Compact(kinds), " ")
}

func (f facts) addJSON(t *testing.T, data []byte) {
	t.Helper()
	var value any
	if err := json.Unmarshal(data, &value); err != nil {
		t.Fatalf("%v in %.200q", err, data)
	}
	f.addFields("$", value)
}

// checkReleased fails for each fact in the named list that was not seen. With -record, it writes the list instead.
func checkReleased(t *testing.T, list string, seen map[string]facts) {
	t.Helper()
	path := filepath.Join("testdata", list)
	if *record != "" {
		writeList(t, path, seen)
		return
	}
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	var released map[string]facts
	if err := json.Unmarshal(data, &released); err != nil {
		t.Fatal(err)
	}
	for _, call := range slices.Sorted(maps.Keys(released)) {
		for _, fact := range slices.Sorted(maps.Keys(released[call])) {
			want := released[call][fact]
			got, found := seen[call][fact]
			if !found {
				t.Errorf("%s: %s is gone", call, fact)
			} else if want != "" && got != want {
				t.Errorf("%s: %s is %q, but was released as %q", call, fact, got, want)
			}
		}
	}
}

func writeList(t *testing.T, path string, seen map[string]facts) {
	t.Helper()
	var text bytes.Buffer
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", " ")
	if err := encoder.Encode(seen); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, text.Bytes(), 0o644); err != nil {
		t.Fatal(err)
	}
}
