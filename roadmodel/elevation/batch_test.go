package elevation

import (
	"cmp"
	"encoding/json"
	"os"
	"os/exec"
	"sync"
	"testing"

	"github.com/rescueroute/rescueroute/internal/testenv"
)

// batch is the one GDAL process that the tests share. It ends when they do, with its input.
var batch struct {
	sync.Mutex
	requests *json.Encoder
	answers  *json.Decoder
}

func startBatch(t *testing.T) {
	t.Helper()
	cmd := exec.Command(testenv.Program(t, "/usr/bin/python3"), "testdata/gdal_batch.py")
	cmd.Env = append(os.Environ(), "CPL_VSIL_GZIP_WRITE_PROPERTIES=NO")
	in, inErr := cmd.StdinPipe()
	out, outErr := cmd.StdoutPipe()
	if err := cmp.Or(inErr, outErr, cmd.Start()); err != nil {
		t.Fatal(err)
	}
	batch.requests, batch.answers = json.NewEncoder(in), json.NewDecoder(out)
}

// batched stands in for gdal_translate, and for gdaltransform from a file's pixels to degrees.
func batched(t *testing.T, input, program string, args ...string) string {
	t.Helper()
	if testing.Short() {
		t.Skip("starting GDAL is slow")
	}
	batch.Lock()
	defer batch.Unlock()
	if batch.requests == nil {
		startBatch(t)
	}
	var answer struct{ Output, Error string }
	request := map[string]any{"Program": program, "Args": args, "Input": input}
	if err := cmp.Or(batch.requests.Encode(request), batch.answers.Decode(&answer)); err != nil {
		testenv.Missing(t, "python3-gdal does not answer: "+err.Error())
	}
	if answer.Error != "" {
		t.Fatalf("%s %v: %s", program, args, answer.Error)
	}
	return answer.Output
}
