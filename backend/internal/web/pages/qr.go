package pages

import (
	"bytes"
	"encoding/base64"
	"errors"
	"html/template"
	"image/png"

	"github.com/boombuler/barcode"
	"github.com/boombuler/barcode/qr"
)

// qrPicture is a data URL. Its margin is the style sheet's.
func qrPicture(text string) (template.URL, error) {
	const pixelsPerModule = 8
	code, err := qr.Encode(text, qr.M, qr.Auto)
	if err != nil { // which quotes the text, and that may be a key
		return "", errors.New("the text does not fit into a QR code")
	}
	side := pixelsPerModule * code.Bounds().Dx()
	if code, err = barcode.Scale(code, side, side); err != nil {
		return "", err
	}
	var picture bytes.Buffer
	if err := png.Encode(&picture, code); err != nil {
		return "", err
	}
	//nolint:gosec // made here, not sent
	return template.URL("data:image/png;base64," + base64.StdEncoding.EncodeToString(picture.Bytes())), nil
}
