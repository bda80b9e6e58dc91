package icon

import (
	"bytes"
	"image"
	"slices"

	"github.com/bep/imagemeta"
)

// orientationOf returns EXIF's number for how the camera was held, or 0.
func orientationOf(file []byte, format imagemeta.ImageFormat) (orientation uint16) {
	_, _ = imagemeta.Decode(imagemeta.Options{ // broken metadata does not spoil a picture
		R: bytes.NewReader(file), ImageFormat: format, Sources: imagemeta.EXIF,
		ShouldHandleTag: func(tag imagemeta.TagInfo) bool { return tag.Namespace == "IFD0" && tag.Tag == "Orientation" },
		HandleTag: func(tag imagemeta.TagInfo) error {
			orientation, _ = tag.Value.(uint16)
			return imagemeta.ErrStopWalking
		},
	})
	return orientation
}

// upright turns and mirrors a tile as an EXIF orientation asks.
func upright(tile *image.RGBA, orientation uint16) *image.RGBA {
	isOneOf := func(these ...uint16) bool { return slices.Contains(these, orientation) }
	transposed, fromRight, fromBottom := isOneOf(5, 6, 7, 8), isOneOf(2, 3, 7, 8), isOneOf(3, 4, 6, 7)
	turned := image.NewRGBA(tile.Bounds())
	for y := range Side {
		for x := range Side {
			from := image.Pt(x, y)
			if transposed {
				from = image.Pt(y, x)
			}
			if fromRight {
				from.X = Side - 1 - from.X
			}
			if fromBottom {
				from.Y = Side - 1 - from.Y
			}
			turned.SetRGBA(x, y, tile.RGBAAt(from.X, from.Y))
		}
	}
	return turned
}
