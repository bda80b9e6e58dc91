package icon

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"fmt"
	"image"
	"image/jpeg"
	"image/png"
	"io"
	"net/http"
	"regexp"
	"sync"

	"github.com/bep/imagemeta"
	"golang.org/x/image/webp"
)

// docs/editor.md states these limits. The editor scales a larger picture down before it sends it.
const (
	maxUploadBytes = 256 << 10
	// maxUploadSide keeps the costliest picture, a progressive JPEG, near 5 MB while it is decoded.
	maxUploadSide = 512
	// MaxBytes is what the login page can spare for an icon.
	MaxBytes = 10_000
)

// Upload is an icon that was made of a picture. It holds none of the bytes that were sent.
type Upload struct {
	// Name is the hash of Picture, with the extension of its format.
	Name    string
	Picture []byte
}

var uploadName = regexp.MustCompile(`^[0-9a-f]{24}\.(png|jpg)$`)

// IsUploadName reports whether an Upload could have the name.
func IsUploadName(name string) bool { return uploadName.MatchString(name) }

type format struct {
	name     string
	measure  func(io.Reader) (image.Config, error)
	decode   func(io.Reader) (image.Image, error)
	metadata imagemeta.ImageFormat
}

// formats are all that is read, whichever others a library has registered with package image.
var formats = map[string]format{
	"image/png":  {"PNG", png.DecodeConfig, png.Decode, imagemeta.PNG},
	"image/jpeg": {"JPEG", jpeg.DecodeConfig, jpeg.Decode, imagemeta.JPEG},
	"image/webp": {"WebP", webp.DecodeConfig, webp.Decode, imagemeta.WebP},
}

// working is held while a picture is processed, so that uploads take one core and the memory of one picture.
var working sync.Mutex

// FromPicture makes an icon of a file, or else says in a sentence what is wrong with the file. Calls wait their turn.
func FromPicture(file []byte) (upload *Upload, problem string) {
	f, known := formats[http.DetectContentType(file)]
	switch {
	case len(file) == 0:
		return nil, "The file is empty. Choose a PNG, JPEG or WebP picture."
	case !known:
		return nil, "That is not a PNG, JPEG or WebP picture. Save it as one of these first."
	case len(file) > maxUploadBytes:
		return nil, fmt.Sprintf("The file is larger than %d KB.", maxUploadBytes>>10)
	}
	unreadable := "That " + f.name + " picture cannot be read. It may be damaged, incomplete or animated."
	size, err := f.measure(bytes.NewReader(file))
	if err != nil || min(size.Width, size.Height) < 1 {
		return nil, unreadable
	}
	if max(size.Width, size.Height) > maxUploadSide {
		return nil, fmt.Sprintf("The picture has %d × %d pixels. Use at most %d on each side.",
			size.Width, size.Height, maxUploadSide)
	}
	working.Lock()
	defer working.Unlock()
	picture, err := f.decode(bytes.NewReader(file))
	if err != nil {
		return nil, unreadable
	}
	tile, visible := drawTile(picture)
	if !visible {
		return nil, "The picture is wholly transparent."
	}
	if upload, err = encode(upright(tile, orientationOf(file, f.metadata))); err != nil {
		return nil, "The picture has too much detail for an icon. Choose a simpler one."
	}
	return upload, ""
}

// encode keeps a drawing's sharp edges where MaxBytes allows, and else takes the best JPEG that fits.
func encode(tile image.Image) (*Upload, error) {
	var out bytes.Buffer
	extension := "png"
	err := (&png.Encoder{CompressionLevel: png.BestCompression}).Encode(&out, tile)
	for quality := 90; err == nil && out.Len() > MaxBytes; quality -= 10 {
		if quality == 0 {
			return nil, errors.New("no JPEG is small enough")
		}
		out.Reset()
		extension, err = "jpg", jpeg.Encode(&out, tile, &jpeg.Options{Quality: quality})
	}
	sum := sha256.Sum256(out.Bytes())
	return &Upload{Name: fmt.Sprintf("%x.%s", sum[:12], extension), Picture: out.Bytes()}, err
}
