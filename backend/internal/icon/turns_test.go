package icon

import (
	"bytes"
	"image"
	"image/png"
	"io"
	"runtime"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestPicturesThatArriveTogetherAreProcessedOneAtATime(t *testing.T) {
	var file bytes.Buffer
	require.NoError(t, png.Encode(&file, image.NewGray(image.Rect(0, 0, 64, 64))))
	original := formats["image/png"]
	t.Cleanup(func() { formats["image/png"] = original })

	var decoding atomic.Int32
	counted := original
	counted.decode = func(r io.Reader) (image.Image, error) {
		assert.EqualValues(t, 1, decoding.Add(1), "pictures that are decoded at once")
		defer decoding.Add(-1)
		runtime.Gosched() // which lets the others in, unless they wait
		return original.decode(r)
	}
	formats["image/png"] = counted

	var uploads sync.WaitGroup
	for range 16 {
		uploads.Go(func() {
			_, problem := FromPicture(file.Bytes())
			assert.Empty(t, problem)
		})
	}
	uploads.Wait()
}
