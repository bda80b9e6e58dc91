package icon

import (
	"image"
	"image/color"

	"golang.org/x/image/draw"
)

const (
	// Side is that of an uploaded icon in pixels, which pages show at 48.
	Side = 128
	// logoMargin keeps a logo clear of the rounded corners.
	logoMargin = 12
)

var darkGround = color.RGBA{0x3f, 0x44, 0x4a, 0xff}

// drawTile makes an opaque square, which looks the same on a light and a dark page. A photo is cut
// to its middle. A logo with a transparent ground is shown whole, on white unless it is nearly white itself.
func drawTile(picture image.Image) (tile *image.RGBA, visible bool) {
	tile = image.NewRGBA(image.Rect(0, 0, Side, Side))
	from, to := picture.Bounds(), tile.Bounds()
	cover, brightness := measureInk(picture)
	// A ready-made icon with rounded corners still fills its square.
	if isLogo := cover < 0.9; isLogo {
		to = centred(to, from.Size().Mul(Side-2*logoMargin).Div(max(from.Dx(), from.Dy())))
	} else {
		from = centred(from, image.Pt(1, 1).Mul(min(from.Dx(), from.Dy())))
	}
	ground := image.White
	if brightness > 0.85 {
		ground = image.NewUniform(darkGround)
	}
	draw.Draw(tile, tile.Bounds(), ground, image.Point{}, draw.Src)
	draw.CatmullRom.Scale(tile, to, picture, from, draw.Over, nil)
	return tile, cover > 0
}

func centred(frame image.Rectangle, size image.Point) image.Rectangle {
	size = image.Pt(max(size.X, 1), max(size.Y, 1))
	corner := frame.Min.Add(frame.Size().Sub(size).Div(2))
	return image.Rectangle{Min: corner, Max: corner.Add(size)}
}

// measureInk returns how much of the picture is opaque, and how bright that part is, each from 0 to 1.
func measureInk(picture image.Image) (cover, brightness float64) {
	var alpha, light float64
	bounds := picture.Bounds()
	for y := bounds.Min.Y; y < bounds.Max.Y; y++ {
		for x := bounds.Min.X; x < bounds.Max.X; x++ {
			r, g, b, a := picture.At(x, y).RGBA() // the colours are multiplied by a
			alpha += float64(a)
			light += 0.299*float64(r) + 0.587*float64(g) + 0.114*float64(b)
		}
	}
	return alpha / 0xffff / float64(bounds.Dx()*bounds.Dy()), light / max(alpha, 1)
}
