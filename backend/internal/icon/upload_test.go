package icon_test

import (
	"bytes"
	"encoding/base64"
	"encoding/binary"
	"hash/crc32"
	"image"
	"image/color"
	"image/draw"
	"image/gif"
	"image/jpeg"
	"image/png"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"latchkey/backend/internal/icon"
)

var red, green, blue = color.RGBA{255, 0, 0, 255}, color.RGBA{0, 255, 0, 255}, color.RGBA{0, 0, 255, 255}

func paint(picture draw.Image, area image.Rectangle, c color.Color) draw.Image {
	draw.Draw(picture, area, image.NewUniform(c), image.Point{}, draw.Src)
	return picture
}

func blank(width, height int) draw.Image { return image.NewNRGBA(image.Rect(0, 0, width, height)) }

func filled(width, height int, c color.Color) draw.Image {
	return paint(blank(width, height), image.Rect(0, 0, width, height), c)
}

func asPNG(t *testing.T, picture image.Image) []byte {
	var file bytes.Buffer
	require.NoError(t, png.Encode(&file, picture))
	return file.Bytes()
}

func asJPEG(t *testing.T, picture image.Image) []byte {
	var file bytes.Buffer
	require.NoError(t, jpeg.Encode(&file, picture, nil))
	return file.Bytes()
}

func pngChunk(kind string, data []byte) []byte {
	body := append([]byte(kind), data...)
	return binary.BigEndian.AppendUint32(append(binary.BigEndian.AppendUint32(nil, uint32(len(data))), body...), crc32.ChecksumIEEE(body))
}

const pngHeaderEnd = 33

func onePixelWebP(t *testing.T) []byte {
	file, err := base64.StdEncoding.DecodeString("UklGRiIAAABXRUJQVlA4IBYAAAAwAQCdASoBAAEADsD+JaQAA3AAAAAA")
	require.NoError(t, err)
	return file
}

// made returns the icon as a browser would see it.
func made(t *testing.T, file []byte) image.Image {
	upload, problem := icon.FromPicture(file)
	require.Empty(t, problem)
	assert.True(t, icon.IsUploadName(upload.Name), upload.Name)
	assert.LessOrEqual(t, len(upload.Picture), icon.MaxBytes)
	tile, _, err := image.Decode(bytes.NewReader(upload.Picture))
	require.NoError(t, err)
	require.Equal(t, image.Rect(0, 0, icon.Side, icon.Side), tile.Bounds())
	return tile
}

func assertColour(t *testing.T, want, got color.Color, about ...any) {
	t.Helper()
	channels := func(c color.Color) []uint32 { r, g, b, a := c.RGBA(); return []uint32{r, g, b, a} }
	assert.InDeltaSlice(t, channels(want), channels(got), 0x1800, about...)
}

func TestEachFormatAndShapeBecomesASmallSquare(t *testing.T) {
	noise := image.NewRGBA(image.Rect(0, 0, icon.Side, icon.Side))
	random := rand.New(rand.NewPCG(1, 2))
	for i := range noise.Pix {
		if noise.Pix[i] = 255; i%4 != 3 {
			noise.Pix[i] *= uint8(random.IntN(2))
		}
	}
	thinLogo := paint(blank(512, 1), image.Rect(0, 0, 9, 1), red)
	for _, file := range [][]byte{
		asPNG(t, noise), asJPEG(t, filled(512, 512, red)), onePixelWebP(t), asPNG(t, filled(1, 512, red)), asPNG(t, thinLogo),
	} {
		made(t, file)
	}
}

func TestAPhotoIsCutToItsMiddleAndALogoIsShownWholeOnAGroundThatShowsIt(t *testing.T) {
	photo := made(t, asPNG(t, paint(filled(300, 100, red), image.Rect(100, 0, 200, 100), blue)))
	assertColour(t, blue, photo.At(0, 0))
	assertColour(t, blue, photo.At(127, 127))

	logo := func(ink color.Color) image.Image {
		return made(t, asPNG(t, paint(blank(300, 100), image.Rect(0, 0, 60, 100), ink)))
	}
	assertColour(t, color.Black, logo(color.Black).At(20, 64))
	assertColour(t, color.White, logo(color.Black).At(64, 64))
	assertColour(t, color.White, logo(color.White).At(20, 64))
	assertColour(t, color.Gray{0x44}, logo(color.White).At(64, 64))
}

func TestAPictureIsTurnedAsItsCameraWasHeldAndLosesItsMetadata(t *testing.T) {
	stored := paint(paint(filled(128, 128, blue), image.Rect(0, 0, 64, 64), red), image.Rect(64, 0, 128, 64), green)
	topLeft, topRight, bottomLeft, bottomRight := image.Pt(30, 30), image.Pt(98, 30), image.Pt(30, 98), image.Pt(98, 98)
	// Where the start and the end of the first stored row belong.
	for orientation, row := range map[byte][2]image.Point{
		1: {topLeft, topRight}, 2: {topRight, topLeft}, 3: {bottomRight, bottomLeft}, 4: {bottomLeft, bottomRight},
		5: {topLeft, bottomLeft}, 6: {topRight, bottomRight}, 7: {bottomRight, topRight}, 8: {bottomLeft, topLeft},
		99: {topLeft, topRight},
	} {
		exif := slices.Concat([]byte("MM\x00\x2a\x00\x00\x00\x08\x00\x01\x01\x12\x00\x03\x00\x00\x00\x01\x00"), []byte{orientation},
			make([]byte, 6), []byte("taken at home"))
		inJPEG := slices.Insert(asJPEG(t, stored), 2, slices.Concat([]byte{0xff, 0xe1, 0, byte(len(exif) + 8)}, []byte("Exif\x00\x00"), exif)...)
		for _, file := range [][]byte{inJPEG, slices.Insert(asPNG(t, stored), pngHeaderEnd, pngChunk("eXIf", exif)...)} {
			tile := made(t, file)
			assertColour(t, red, tile.At(row[0].X, row[0].Y), "orientation %d", orientation)
			assertColour(t, green, tile.At(row[1].X, row[1].Y), "orientation %d", orientation)
			upload, _ := icon.FromPicture(file)
			assert.NotContains(t, string(upload.Picture), "taken at home")
		}
	}
}

func TestABadPictureIsRefusedWithItsCause(t *testing.T) {
	good, photo := asPNG(t, filled(64, 64, red)), asJPEG(t, filled(400, 400, red))
	var animation bytes.Buffer
	require.NoError(t, gif.Encode(&animation, filled(8, 8, red), nil))
	huge := slices.Concat(good[:8], pngChunk("IHDR", []byte("\x00\x00\x75\x30\x00\x00\x75\x30\x08\x02\x00\x00\x00")), good[pngHeaderEnd:])
	for _, c := range []struct {
		file []byte
		want string
	}{
		{nil, "empty"},
		{[]byte(`<svg xmlns="http://www.w3.org/2000/svg"/>`), "not a PNG, JPEG or WebP"},
		{animation.Bytes(), "not a PNG, JPEG or WebP"},
		{good[:8], "PNG picture cannot be read"},
		{good[:len(good)-30], "PNG picture cannot be read"},
		{photo[:len(photo)/2], "JPEG picture cannot be read"},
		{onePixelWebP(t)[:32], "WebP picture cannot be read"},
		{huge, "30000 × 30000 pixels"},
		{asPNG(t, filled(513, 1, red)), "513 × 1 pixels"},
		{slices.Concat(good, make([]byte, 256<<10)), "larger than 256 KB"},
		{asPNG(t, blank(8, 8)), "wholly transparent"},
	} {
		upload, problem := icon.FromPicture(c.file)
		assert.Nil(t, upload, c.want)
		assert.Contains(t, problem, c.want)
	}
}
